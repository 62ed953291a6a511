// The server's own requests, as docs/protocol.md describes them. Neovim leaves out a field that is `null`.

import type { Position, Range, TextDocumentIdentifier, WorkspaceEdit } from "vscode-languageclient";

export type { Range };
export type View = "written" | "determinized" | "minimal";

/** The argument of the commands that lenses and actions name. */
export interface Place {
  uri: string;
  position?: Position;
  name?: string;
}

export interface Pick {
  textDocument: TextDocumentIdentifier;
  position?: Position;
  name?: string;
}

export interface Frame {
  view: View;
  room?: { width: number; height: number };
}

/** Its states are indices into `states`. */
export interface Diagram {
  name: string;
  view: View;
  svg: string;
  note: string | null;
  states: { name: string; range: Range | null }[];
  edges: { from: number; to: number; label: string }[];
  editable: boolean;
  cursor: { state: number | null; edges: [number, number][] };
}

export interface BrokenDefinition {
  name: string;
  error: string;
  cause: { range: Range; message: string } | null;
}

/** What is lit after some symbols. */
export interface Step {
  states: number[];
  edges: [number, number][];
  epsilonEdges: [number, number][];
  /** How many active states are outside the picture. */
  hidden: number;
}

export interface Trace {
  symbols: string[];
  accepted: boolean;
  story: string;
  steps: Step[];
  /** The place of the first symbol that the alphabet lacks. */
  outside: number | null;
}

export interface Attempt {
  accepted?: boolean | null;
  story: string;
  outside: boolean;
}

export type Change =
  | { kind: "addState" }
  | { kind: "connect"; from: string; to?: string; label: string }
  | { kind: "relabel"; from: string; to: string; label: string }
  | { kind: "disconnect"; from: string; to: string }
  | { kind: "toggleStart" | "toggleAccepting" | "delete"; state: string }
  | { kind: "rename"; state: string; newName: string }
  | { kind: "recordWords"; words: string[] };

export interface Edited {
  edit: WorkspaceEdit;
  state?: string | null;
  remark?: string | null;
}

export interface RenderedBlock {
  pieces: [text: string, kind: string | null][];
  pictures: { name: string; svg?: string; note?: string | null; error?: string; line?: number | null }[];
}

export interface Counterexample {
  word: string;
  symbols: string[];
  message: string;
  sides: { label: string; diagram: Diagram; trace: Trace }[];
}

export interface Topic {
  topic: string;
  title: string;
  needs: "word" | "other" | null;
  takesWord: boolean;
  others: string[];
}

export type ExplanationFormat = "markdown" | "latex";
export type LabelReading = "jflap" | "list" | "events";

/** The parameters, beside a `Pick`, and the result of each request that the preview's page makes. */
export interface PreviewRequests {
  "fa/diagram": [Frame, Diagram | BrokenDefinition | null];
  "fa/trace": [{ view: View; word: string }, Trace | null];
  "fa/counterexample": [Frame, Counterexample | null];
  "fa/tryWords": [{ words: string[] }, Attempt[] | null];
  "fa/locate": [{ state: string; target?: string }, Range | null];
  "fa/edit": [{ change: Change }, Edited | null];
  "fa/claims": [object, { claims: { range: Range; verdict: string; message: string }[]; at: number | null } | null];
}

type Picked = { [Method in keyof PreviewRequests]: [Pick, PreviewRequests[Method][1]] };

/** The parameters and the result of each request. */
export interface Requests extends Picked {
  "fa/render": [{ text: string; uri?: string }, RenderedBlock];
  "fa/explainTopics": [Pick, Topic[] | null];
  "fa/explain": [
    Pick & {
      topic: string;
      format: ExplanationFormat;
      pictures: boolean;
      order?: string;
      word?: string;
      other?: string;
    },
    { title: string; text: string } | null,
  ];
  "fa/convertFile": [{ uri: string; labels?: LabelReading }, { text: string; warnings: string[] }];
}
