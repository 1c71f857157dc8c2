// The parts of JupyterLab's interface that the extension uses. Its own declarations would bring some
// hundreds of packages with them; the browser tests hold these to the real thing.

export interface Signal<Argument> {
  connect(slot: (sender: unknown, argument: Argument) => void): void;
  disconnect(slot: (sender: unknown, argument: Argument) => void): void;
}

export interface OutputModel {
  readonly type: string;
  readonly trusted: boolean;
  readonly data: Record<string, unknown>;
  readonly metadata: { myhill?: Record<string, unknown> };
}

export interface OutputArea {
  readonly node: HTMLElement;
  readonly model: { readonly length: number; get(index: number): OutputModel };
  readonly widgets: readonly { readonly node: HTMLElement }[];
}

export interface Cell {
  readonly node: HTMLElement;
  readonly outputArea?: OutputArea;
  readonly isDisposed: boolean;
  readonly disposed: Signal<void>;
  readonly model: {
    readonly sharedModel: {
      readonly changed: Signal<unknown>;
      getSource(): string;
      updateSource(start: number, end: number, text: string): void;
    };
    getMetadata(key: string): unknown;
    setMetadata(key: string, value: unknown): void;
    deleteMetadata(key: string): void;
  };
}

export interface Kernel {
  readonly info: Promise<{ language_info: { name: string } }>;
  createComm(target: string): { open(data: object): Future };
}

export interface Future {
  onIOPub(message: { header: { msg_type: string }; content: { data: object } }): void;
  readonly done: Promise<unknown>;
}

export interface SessionContext {
  readonly session: { readonly kernel: Kernel | null } | null;
  readonly kernelChanged: Signal<unknown>;
  readonly statusChanged: Signal<string>;
  readonly connectionStatusChanged: Signal<string>;
}

export interface NotebookPanel {
  readonly sessionContext: SessionContext;
  readonly content: {
    readonly widgets: readonly Cell[];
    readonly modelContentChanged: Signal<void>;
  };
}

export interface NotebookTracker {
  readonly widgetAdded: Signal<NotebookPanel>;
  forEach(visit: (panel: NotebookPanel) => void): void;
}

export interface Plugin {
  id: string;
  autoStart: boolean;
  requires: unknown[];
  activate(app: unknown, notebooks: NotebookTracker): void;
}

/** Returns the page's own copy of a package. */
export type Shared = (name: string) => Promise<Record<string, unknown>>;
