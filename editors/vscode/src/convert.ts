// "Convert to .fa", for JFLAP, Mata and DOT files. The result is an unsaved document: nothing is written or replaced.

import * as vscode from "vscode";
import { withExtension } from "./documents";
import { inert, sentence } from "./notices";
import { cancellable } from "./progress";
import type { LabelReading } from "./protocol";
import type { Server } from "./server";

const FOREIGN_FILE = /\.(jff|jflap|mata|dot|gv)$/i;
const OTHER_READINGS: { title: string; labels: LabelReading }[] = [
  { title: "Read Labels as Lists", labels: "list" },
  { title: "Read Labels as Events", labels: "events" },
];

export async function convert(server: Server, given: vscode.Uri | undefined): Promise<void> {
  const source = given ?? (await chooseFile());
  if (!source) return;
  await saveIfEdited(source);
  const read = (labels?: LabelReading): Promise<{ text: string; warnings: string[] }> =>
    cancellable("Converting", (token) => server.request("fa/convertFile", { uri: source.toString(), labels }, token));

  let { text, warnings } = await read();
  const document = await newDocument(withExtension(source, "fa"));
  await fill(document, text);
  while (warnings.length > 0) {
    const { version } = document;
    const readings = OTHER_READINGS.filter(({ labels }) =>
      warnings.some((warning) => warning.includes(`--labels ${labels}`)),
    );
    const choice = await vscode.window.showWarningMessage(summary(warnings), ...readings);
    if (!choice) return;
    ({ text, warnings } = await read(choice.labels));
    const isUntouched = !document.isClosed && document.version === version;
    await fill(isUntouched ? document : await vscode.workspace.openTextDocument({ language: "fa" }), text);
  }
}

function summary(warnings: string[]): string {
  const shown = warnings.slice(0, 3).map(sentence);
  const more = warnings.length - shown.length;
  return inert([...shown, ...(more > 0 ? [`And ${more} more.`] : [])].join(" "));
}

async function chooseFile(): Promise<vscode.Uri | undefined> {
  const active = vscode.window.activeTextEditor?.document.uri;
  if (active?.scheme === "file" && FOREIGN_FILE.test(active.path)) return active;
  const filters = { "JFLAP, Mata and DOT files": ["jff", "jflap", "mata", "dot", "gv"] };
  return (await vscode.window.showOpenDialog({ title: "Convert to .fa", openLabel: "Convert", filters }))?.[0];
}

/** The server is not sent these files, and reads them from the disk. */
async function saveIfEdited(uri: vscode.Uri): Promise<void> {
  const document = openDocument(uri);
  if (!document?.isDirty) return;
  const save = await vscode.window.showWarningMessage(
    "The file has unsaved changes.",
    { modal: true },
    "Save and Convert",
  );
  if (!save || !(await document.save())) throw new vscode.CancellationError();
}

function openDocument(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
}

/** An empty document that will be saved as `file`, if that name is free. */
async function newDocument(file: vscode.Uri): Promise<vscode.TextDocument> {
  const unsaved = file.with({ scheme: "untitled" });
  const exists = await vscode.workspace.fs.stat(file).then(Boolean, () => false);
  return exists || openDocument(unsaved)
    ? vscode.workspace.openTextDocument({ language: "fa" })
    : vscode.workspace.openTextDocument(unsaved);
}

async function fill(document: vscode.TextDocument, text: string): Promise<void> {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, new vscode.Range(0, 0, document.lineCount, 0), text);
  await vscode.workspace.applyEdit(edit);
  await vscode.window.showTextDocument(document, { selection: new vscode.Range(0, 0, 0, 0) });
}
