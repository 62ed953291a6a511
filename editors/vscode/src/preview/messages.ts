// What the extension and the preview's page say to each other.

export type View = "written" | "determinized" | "minimal";

/** What is lit after some symbols. States are indices into `Pane.states`. */
export interface Step {
  states: number[];
  edges: [number, number][];
  epsilonEdges: [number, number][];
  /** How many active states are outside the picture. */
  hidden: number;
}

export interface Pane {
  label: string;
  svg: string;
  note: string | null;
  states: string[];
  run?: { accepted: boolean; story: string; steps: Step[] };
}

/** All that the page shows. */
export interface Scene {
  /** Stays the same while one thing is edited, so that the page can keep its zoom. */
  subject: string;
  view: View;
  panes: Pane[];
  /** The word that the panes run. */
  symbols?: string[];
  /** Why the typed word cannot be run. */
  wordProblem?: string;
  /** Set while a counterexample is shown: how its claim fails. */
  claim?: string;
  /** Why there are no panes, or why they are out of date. */
  problem?: string;
}

export type ToPage =
  | { type: "scene"; scene: Scene }
  | { type: "busy"; busy: boolean }
  | { type: "cursor"; state: number | undefined }
  | { type: "focus"; on: "word" | "tape" };

export type FromPage =
  | { type: "ready" }
  | { type: "view"; view: View }
  | { type: "word"; word: string | undefined }
  | { type: "jump"; pane: number; state: number }
  | { type: "save"; pane: number }
  | { type: "explain" }
  | { type: "closeClaim" };
