// What the preview's page and the editor that hosts it say to each other. Neovim is such a host too.

import type { PreviewRequests, Range, View } from "../protocol";

/** Where the user is. The host sends it again whenever an answer may have changed. */
export interface Context {
  /** The file that is shown, if there is one. */
  document?: string;
  /** Changes with each edit to the file. */
  version: number;
  /** Changes when the user points at something else, but not as they type. */
  pointing: number;
  /** Whether requests are about a claim that the user has opened, and not about the cursor. */
  isClaim: boolean;
  /** From a host that has commands of its own for these. A counterexample has no `word`. */
  view?: View;
  run?: { word?: string; read: number };
}

/** A request to the server. The host adds the document and the position, and applies the edit that `fa/edit` gives. */
export interface Question {
  type: "ask";
  method: keyof PreviewRequests;
  params: object;
}

export interface Answer {
  result?: unknown;
  error?: string;
}

export type Order =
  | { type: "reveal"; range: Range; takesFocus: boolean }
  | { type: "undo" | "redo" | "write" | "closeClaim" }
  | { type: "view"; view: View }
  | { type: "save"; name: string; svg: string }
  | { type: "explain"; name?: string; word?: string };

export type ToPage =
  | { type: "context"; context: Context }
  | { type: "focus"; on: "word" | "tape" }
  | ({ type: "answer"; id: number } & Answer);

export type FromPage = Order | { type: "ready" } | (Question & { id: number }) | { type: "cancel"; id: number };
