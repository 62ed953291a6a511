import * as vscode from "vscode";
import { convert } from "./convert";
import { isServed, spotOf } from "./documents";
import { Explanations } from "./explain";
import { isFasta, leaveFastaAlone } from "./fasta";
import { serveHelp } from "./help";
import { type MarkdownIt, Notes } from "./notes";
import { showFailure } from "./notices";
import { PANEL_TYPE, Preview } from "./preview/preview";
import type { Place } from "./protocol";
import { Server } from "./server";

type Argument = Place | vscode.Uri | undefined;

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): { extendMarkdownIt(parser: MarkdownIt): MarkdownIt } {
  const server = (running = new Server(context));
  const explanations = new Explanations(context, server);
  const services = { extensionUri: context.extensionUri, server, explanations };

  function startFor(document: vscode.TextDocument): void {
    if (isServed(document) && !isFasta(document)) void server.start();
  }

  context.subscriptions.push(
    leaveFastaAlone(),
    serveHelp(context.extensionUri),
    vscode.workspace.onDidOpenTextDocument(startFor),
    vscode.window.registerWebviewPanelSerializer(PANEL_TYPE, {
      deserializeWebviewPanel: (panel) => {
        Preview.restore(panel, services);
        return Promise.resolve();
      },
    }),
    command("fa.showDiagram", async (place: Argument) => Preview.showDiagram(await spotOf(place), services)),
    command("fa.stepWord", async (place: Argument) => Preview.stepWord(await spotOf(place), services)),
    command("fa.stepCounterexample", async (place: Argument) =>
      Preview.stepCounterexample(await spotOf(place), services),
    ),
    command("fa.explain", async (place: Argument) => explanations.explain(await spotOf(place), "markdown")),
    command("fa.explainInLatex", async (place: Argument) => explanations.explain(await spotOf(place), "latex")),
    command("fa.convertFile", (uri: vscode.Uri | undefined) => convert(server, uri)),
    command("fa.openSample", () => openSample(context.extensionUri)),
    command("fa.restartServer", () => server.restart()),
    command("fa.showLog", () => server.showLog()),
  );
  vscode.workspace.textDocuments.forEach(startFor);
  return { extendMarkdownIt: (parser) => new Notes(server).extend(parser) };
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

function command(id: string, run: (argument: never) => unknown): vscode.Disposable {
  return vscode.commands.registerCommand(id, async (argument: never) => {
    try {
      await run(argument);
    } catch (error) {
      showFailure(error);
    }
  });
}

async function openSample(extensionUri: vscode.Uri): Promise<void> {
  const sample = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, "media", "sample.fa"));
  const content = new TextDecoder().decode(sample);
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: "fa", content }));
}
