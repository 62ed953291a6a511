// The server's own requests, as docs/protocol.md describes them.

import type { Position, Range, TextDocumentIdentifier } from "vscode-languageclient";
import type { Step, View } from "./preview/messages";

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

export interface Diagram {
  name: string;
  view: View;
  svg: string;
  note: string | null;
  states: { name: string; range: Range | null }[];
}

export interface BrokenDefinition {
  name: string;
  error: string;
}

export interface Trace {
  symbols: string[];
  accepted: boolean;
  story: string;
  steps: Step[];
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

/** The parameters and the result of each request. */
export interface Requests {
  "fa/diagram": [Pick & { view: View }, Diagram | BrokenDefinition | null];
  "fa/trace": [Pick & { view: View; word: string }, Trace | null];
  "fa/counterexample": [Pick & { view: View }, Counterexample | null];
  "fa/claims": [Pick, { claims: { range: Range; verdict: string; message: string }[] } | null];
  "fa/explainTopics": [Pick, Topic[] | null];
  "fa/explain": [
    Pick & { topic: string; format: ExplanationFormat; word?: string; other?: string },
    { title: string; text: string } | null,
  ];
  "fa/convertFile": [{ uri: string; labels?: LabelReading }, { text: string; warnings: string[] }];
}
