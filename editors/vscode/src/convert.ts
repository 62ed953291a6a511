// "Convert to .fa", for JFLAP, Mata and DOT files. The result is an unsaved document: nothing is written or replaced.

import * as vscode from "vscode";
import { isForeign, withExtension } from "./documents";
import { inert } from "./notices";
import { cancellable } from "./progress";
import type { LabelReading } from "./protocol";
import { sentence } from "./sentence";
import type { Server } from "./server";

interface Reading {
  title: string;
  labels: LabelReading;
}
const OTHER_READINGS: Reading[] = [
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
    const choice = await warn(warnings, readings);
    if (!choice) return;
    ({ text, warnings } = await read(choice.labels));
    const isUntouched = !document.isClosed && document.version === version;
    await fill(isUntouched ? document : await vscode.workspace.openTextDocument({ language: "fa" }), text);
  }
}

/** A notice has no line breaks, so it shows one warning, and a dialog shows them all. */
async function warn(warnings: string[], readings: Reading[]): Promise<Reading | undefined> {
  const lines = warnings.map((warning) => inert(sentence(namingButtons(warning))));
  const showAll = lines.length > 1 ? [{ title: `Show All ${lines.length}` }] : [];
  const choice = await vscode.window.showWarningMessage(lines[0] ?? "", ...readings, ...showAll);
  if (!choice || !showAll.includes(choice)) return readings.find((reading) => reading === choice);
  const detail = lines.join("\n\n");
  return vscode.window.showWarningMessage("Check how the file was read.", { modal: true, detail }, ...readings);
}

/** The server names the flag of each reading, and on a second line the setting. Here each is a button. */
function namingButtons(warning: string): string {
  return OTHER_READINGS.reduce(
    (text, { title, labels }) => text.replaceAll(`\`--labels ${labels}\``, `"${title}"`),
    warning.replace(/\n.*`fa\.labels`$/, ""),
  );
}

async function chooseFile(): Promise<vscode.Uri | undefined> {
  const active = vscode.window.activeTextEditor?.document;
  if (active && isForeign(active)) return active.uri;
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
