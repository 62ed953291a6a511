// Asks the server for what the preview shows.

import * as vscode from "vscode";
import { type Spot, moved, toPick, toRange } from "../documents";
import { messageOf, sentence } from "../notices";
import type { Diagram, Trace } from "../protocol";
import type { Server } from "../server";
import type { Pane, Scene, View } from "./messages";

/** A scene, with what ties it to the text. */
export class Drawing {
  readonly version: number;
  /** For each pane and state, the offsets of its name. They move with edits, since a drawing outlives its text. */
  private readonly places: (number[] | null)[][];

  constructor(
    readonly document: vscode.TextDocument,
    readonly scene: Scene,
    readonly diagrams: Diagram[],
  ) {
    this.version = document.version;
    this.places = diagrams.map(({ states }) =>
      states.map(({ range }) => range && [toRange(range).start, toRange(range).end].map((at) => document.offsetAt(at))),
    );
  }

  follow(changes: readonly vscode.TextDocumentContentChangeEvent[]): void {
    for (const place of this.places.flat()) place?.forEach((offset, end) => (place[end] = moved(offset, changes)));
  }

  rangeOf(pane: number, state: number): vscode.Range | undefined {
    const [start, end] = this.places[pane]?.[state]?.map((offset) => this.document.positionAt(offset)) ?? [];
    return start && end && new vscode.Range(start, end);
  }
}

/** Why there is no drawing; and of which definition, if that is known. */
export interface Obstacle {
  problem: string;
  name?: string;
  /** Nothing is broken, so the last drawing is simply no longer true. */
  isSettled?: boolean;
}

export interface Order {
  server: Server;
  spot: Spot;
  view: View;
  token: vscode.CancellationToken;
}

export async function drawDefinition(order: Order, word: string | undefined): Promise<Drawing | Obstacle> {
  const { server, spot, view, token } = order;
  const pick = { ...toPick(spot), view };
  const diagram = await server.request("fa/diagram", pick, token);
  if (!diagram) return { problem: "There is no automaton, regex or grammar in this file yet." };
  if ("error" in diagram) return { problem: sentence(diagram.error), name: diagram.name };

  let trace: Trace | null = null;
  let wordProblem: string | undefined;
  try {
    if (word !== undefined) trace = await server.request("fa/trace", { ...pick, word }, token);
  } catch (error) {
    wordProblem = sentence(messageOf(error));
  }
  const subject = JSON.stringify([pick.textDocument.uri, diagram.name, view]);
  const panes = [pane(diagram.name, diagram, trace)];
  return new Drawing(spot.document, { subject, view, panes, symbols: trace?.symbols, wordProblem }, [diagram]);
}

export async function drawCounterexample(order: Order): Promise<Drawing | Obstacle> {
  const { server, spot, view, token } = order;
  const pick = { ...toPick(spot), view };
  const found = await server.request("fa/counterexample", pick, token);
  if (!found) return whyNoCounterexample(order);
  const { sides, symbols, message } = found;
  const subject = JSON.stringify([pick.textDocument.uri, sides.map(({ label }) => label), view]);
  const panes = sides.map(({ label, diagram, trace }) => pane(label, diagram, trace));
  // The further lines retell the runs, which the panes show.
  const claim = firstLine(message);
  const diagrams = sides.map(({ diagram }) => diagram);
  return new Drawing(spot.document, { subject, view, panes, symbols, claim }, diagrams);
}

async function whyNoCounterexample({ server, spot, token }: Order): Promise<Obstacle> {
  const checked = await server.request("fa/claims", toPick(spot), token);
  const claim = checked?.claims.find(({ range }) => toRange(range).contains(spot.position));
  if (claim?.verdict === "holds") return { problem: "The claim holds, so it has no counterexample.", isSettled: true };
  return { problem: claim ? sentence(firstLine(claim.message)) : "There is no claim here." };
}

function firstLine(text: string): string {
  return text.replace(/\n.*/s, "");
}

function pane(label: string, { svg, note, states }: Diagram, trace: Trace | null): Pane {
  const run = trace ? { accepted: trace.accepted, story: trace.story, steps: trace.steps } : undefined;
  return { label, svg, note, states: states.map(({ name }) => name), run };
}
