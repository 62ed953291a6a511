// What the preview does to the editor and to files.

import * as os from "node:os";
import * as vscode from "vscode";
import { fileName } from "../documents";

/** Shows a document where it is open already, or else beside the preview. */
export async function show(document: vscode.TextDocument, options: vscode.TextDocumentShowOptions = {}): Promise<void> {
  const editor = vscode.window.visibleTextEditors.find((other) => other.document === document);
  const viewColumn = editor?.viewColumn ?? vscode.ViewColumn.Beside;
  await vscode.window.showTextDocument(document, { ...options, viewColumn });
}

export async function saveSvg(document: vscode.TextDocument, name: string, svg: string): Promise<void> {
  const folder = document.isUntitled
    ? (vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file(os.homedir()))
    : vscode.Uri.joinPath(document.uri, "..");
  const file = await vscode.window.showSaveDialog({
    title: "Save Diagram",
    defaultUri: vscode.Uri.joinPath(folder, fileName(name, "svg")),
    filters: { "SVG image": ["svg"] },
  });
  if (file) await vscode.workspace.fs.writeFile(file, new TextEncoder().encode(svg));
}
