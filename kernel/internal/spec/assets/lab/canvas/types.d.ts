// What the canvas and the kernel tell each other. The kernel's end is lang/internal/topic/canvas.

/** It never changes once made, so undo just keeps the earlier ones. */
export interface Drawing {
  readonly states: readonly State[];
  readonly edges: readonly Edge[];
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Its place is in the units of an at line. */
export interface State extends Point {
  readonly name: string;
  readonly start: boolean;
  readonly accept: boolean;
  readonly reject: boolean;
  readonly output: string;
}

export interface Ends {
  readonly from: number;
  readonly to: number;
}

export interface Edge extends Ends {
  readonly labels: readonly string[];
}

/** A state, by its index, or an edge. */
export type Part = number | Ends;

export interface Kind {
  keyword: string;
  example: string;
  hint: string;
  empty: string;
  inline: boolean;
  starts: boolean;
  accepts: boolean;
  rejects: boolean;
  outputs: boolean;
}

/** canvasNote in render/canvas.go. */
export interface Note {
  call: number;
  seed?: string;
  argument?: string;
  outputs: number;
}

export interface Question extends Note {
  cell: string;
  drawing?: Drawing;
  block?: string;
  tidy?: boolean;
  notebook?: string;
  word?: string;
}

export interface Answer {
  stopped?: Problem;
  cell: string;
  block: string;
  overtook: boolean;
  isSeed: boolean;
  name: string;
  kind: Kind;
  drawing: Drawing;
  problems: Problem[];
  trial?: Trial;
}

export interface Problem {
  message: string;
  fix: string;
  warning: boolean;
  edges: number[];
}

export interface Trial {
  verdict: string;
  tone: "yes" | "no" | "";
  states: number[];
  edges: number[];
}
