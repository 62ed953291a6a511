// Asks the server for all that the page shows.

import type { Attempt, Diagram, Frame, Range, Trace } from "../src/protocol";
import { messageOf, sentence } from "../src/sentence";
import { type Host, ask } from "./host";

export interface Pane {
  label: string;
  diagram: Diagram;
  trace?: Trace | null;
}

export interface Scene {
  panes: Pane[];
  /** Set while a counterexample is shown: how its claim fails. */
  claim?: string;
  /** What has been typed for the definition. */
  words?: Words;
  /** Why that cannot be run. */
  wordProblem?: string;
  /** One for each word of `listed`. */
  attempts?: Attempt[];
  listed?: string[];
}

export interface Words {
  word?: string;
  /** A word on each line. */
  list: string;
}

/** Why there is no scene. */
export interface Obstacle {
  problem: string;
  /** The definition that is broken, and the place of its error. */
  name?: string;
  range?: Range;
  /** The claim has stopped failing. */
  holds?: boolean;
}

export interface Request {
  host: Host;
  frame: Frame;
  signal: AbortSignal;
}

export function wordsOf(list: string): string[] {
  return list.split("\n").filter((line) => line !== "");
}

/** The definition called `name`, or else the one at the cursor, with the words that were typed for it. */
export async function definition(
  { host, frame, signal }: Request,
  name: string | undefined,
  wordsFor: (name: string) => Words,
): Promise<Scene | Obstacle> {
  const diagram = await ask(host, "fa/diagram", { ...frame, name }, signal);
  if (!diagram) return { problem: "There is no automaton, regex or grammar in this file yet." };
  if ("error" in diagram) {
    const { cause, error } = diagram;
    const problem = cause ? `Line ${cause.range.start.line + 1}: ${cause.message}` : error;
    return { problem: sentence(problem), name: diagram.name, range: cause?.range };
  }
  const words = wordsFor(diagram.name);
  const [pane, { word }, listed] = [{ label: diagram.name, diagram } as Pane, words, wordsOf(words.list)];
  const scene: Scene = { panes: [pane], words };
  try {
    if (word !== undefined) pane.trace = await ask(host, "fa/trace", { view: frame.view, name, word }, signal);
    if (listed.length > 0) {
      scene.attempts = (await ask(host, "fa/tryWords", { name, words: listed }, signal)) ?? [];
      scene.listed = listed;
    }
  } catch (error) {
    scene.wordProblem = sentence(messageOf(error));
  }
  return scene;
}

export async function counterexample({ host, frame, signal }: Request): Promise<Scene | Obstacle> {
  const found = await ask(host, "fa/counterexample", frame, signal);
  // The further lines of a message retell the runs, which the panes show.
  if (found) return { panes: found.sides, claim: firstLine(found.message) };
  const checked = await ask(host, "fa/claims", {}, signal);
  const claim = checked?.claims[checked.at ?? -1];
  if (!claim) return { problem: "There is no claim here." };
  if (claim.verdict === "holds") return { problem: "The claim holds, so it has no counterexample.", holds: true };
  const broken =
    claim.verdict === "skipped" && (await definition({ host, frame, signal }, undefined, () => ({ list: "" })));
  return broken && "range" in broken ? broken : { problem: sentence(firstLine(claim.message)) };
}

/** The name of the side of a counterexample that no longer looks as it did. */
export async function mendedSide({ host, frame, signal }: Request, { panes }: Scene): Promise<string | undefined> {
  for (const { diagram } of panes) {
    const now = await ask(host, "fa/diagram", { ...frame, name: diagram.name }, signal);
    if (now && "svg" in now && now.svg !== diagram.svg) return diagram.name;
  }
  return undefined;
}

function firstLine(text: string): string {
  return text.replace(/\n.*/s, "");
}
