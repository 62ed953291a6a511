// What the preview does to the editor and to files.

import * as os from "node:os";
import * as vscode from "vscode";
import { fileName } from "../documents";
import type { Drawing } from "./drawing";

export async function jumpToState(drawing: Drawing, pane: number, state: number): Promise<void> {
  const selection = drawing.rangeOf(pane, state);
  if (!selection) return;
  const editor = vscode.window.visibleTextEditors.find(({ document }) => document === drawing.document);
  await vscode.window.showTextDocument(drawing.document, {
    selection,
    viewColumn: editor?.viewColumn ?? vscode.ViewColumn.Beside,
  });
}

export async function saveSvg({ document, diagrams }: Drawing, pane: number): Promise<void> {
  const diagram = diagrams[pane];
  if (!diagram) return;
  const folder = document.isUntitled
    ? (vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file(os.homedir()))
    : vscode.Uri.joinPath(document.uri, "..");
  const name = diagram.view === "written" ? diagram.name : `${diagram.name}-${diagram.view}`;
  const file = await vscode.window.showSaveDialog({
    title: "Save Diagram",
    defaultUri: vscode.Uri.joinPath(folder, fileName(name, "svg")),
    filters: { "SVG image": ["svg"] },
  });
  if (file) await vscode.workspace.fs.writeFile(file, new TextEncoder().encode(diagram.svg));
}

/** The state of the first pane whose name is at `position`. */
export async function stateAt(drawing: Drawing, position: vscode.Position): Promise<number | undefined> {
  const mentions = await vscode.commands.executeCommand<vscode.DocumentHighlight[] | undefined>(
    "vscode.executeDocumentHighlights",
    drawing.document.uri,
    position,
  );
  const index = drawing.diagrams[0]?.states.findIndex((_, state) => {
    const place = drawing.rangeOf(0, state);
    return place && mentions?.some(({ range }) => range.isEqual(place));
  });
  return index === -1 ? undefined : index;
}
