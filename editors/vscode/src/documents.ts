// Which documents are ours, and places in them.

import * as path from "node:path";
import * as vscode from "vscode";
import type { Position, Range } from "vscode-languageclient";
import type { Pick, Place } from "./protocol";

export const SELECTOR = ["file", "untitled"].map((scheme) => ({ language: "fa", scheme }));

export function isServed(document: vscode.TextDocument): boolean {
  return !document.isClosed && vscode.languages.match(SELECTOR, document) > 0;
}

/** A JFLAP, Mata or DOT file. The server is not sent these, and reads them from the disk. */
export function isForeign({ isClosed, uri }: vscode.TextDocument): boolean {
  return !isClosed && uri.scheme === "file" && /\.(jff|jflap|mata|dot|gv)$/i.test(uri.path);
}

export function isDrawn(document: vscode.TextDocument): boolean {
  return isServed(document) || isForeign(document);
}

export interface Spot {
  document: vscode.TextDocument;
  position: vscode.Position;
  name?: string;
}

export function cursorOf(editor: vscode.TextEditor | undefined): Spot | undefined {
  return editor && isDrawn(editor.document)
    ? { document: editor.document, position: editor.selection.active }
    : undefined;
}

/** A command's argument is a place from a lens or an action, a URI from a menu, or nothing. */
export async function spotOf(argument: Place | vscode.Uri | undefined): Promise<Spot> {
  if (argument instanceof vscode.Uri) {
    const shown = vscode.window.visibleTextEditors.map(({ document }) => document.uri.toString());
    if (!shown.includes(argument.toString())) await vscode.window.showTextDocument(argument);
  }
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  const uri = argument instanceof vscode.Uri ? argument : argument && vscode.Uri.parse(argument.uri);
  const cursor = editors
    .map(cursorOf)
    .find((spot) => spot && (!uri || spot.document.uri.toString() === uri.toString()));
  if (!cursor) throw new Error("Open a .fa file first.");
  if (!argument || argument instanceof vscode.Uri) return cursor;
  return {
    ...cursor,
    position: argument.position ? toPosition(argument.position) : cursor.position,
    name: argument.name,
  };
}

export function toPick({ document, position, name }: Spot): Pick {
  const { line, character } = position;
  return { textDocument: { uri: document.uri.toString() }, position: { line, character }, name };
}

function toPosition({ line, character }: Position): vscode.Position {
  return new vscode.Position(line, character);
}

export function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(toPosition(start), toPosition(end));
}

/** Where an offset is after an edit. One in replaced text goes to the start of the new text. */
export function moved(offset: number, changes: readonly vscode.TextDocumentContentChangeEvent[]): number {
  return changes.reduce(
    (at, { rangeOffset, rangeLength, text }) =>
      at >= rangeOffset + rangeLength ? at + text.length - rangeLength : Math.min(at, rangeOffset),
    offset,
  );
}

/** A file name for any text. */
export function fileName(text: string, extension: string): string {
  const stem = text.replace(/[^\p{L}\p{N}_ '’-]+/gu, " ").replace(/ +/g, " ");
  return `${Array.from(stem).slice(0, 80).join("").trim() || "automaton"}.${extension}`;
}

export function withExtension(uri: vscode.Uri, extension: string): vscode.Uri {
  const { dir, name } = path.posix.parse(uri.path);
  return uri.with({ path: path.posix.join(dir, `${name}.${extension}`) });
}
