// The parts of JupyterLab's interface that the extension uses. Its own declarations would bring some
// hundreds of packages with them; the browser tests hold these to the real thing.

export interface Signal<Argument> {
  connect(slot: (sender: unknown, argument: Argument) => void): void;
  disconnect(slot: (sender: unknown, argument: Argument) => void): void;
}

export interface OutputModel {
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
  readonly disposed: Signal<void>;
}

export interface NotebookPanel {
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
