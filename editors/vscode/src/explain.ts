// Worked steps, as a Markdown preview or as LaTeX source.

import * as vscode from "vscode";
import { type Spot, fileName, toPick } from "./documents";
import { matchTheme } from "./pictures";
import { cancellable } from "./progress";
import type { ExplanationFormat, Topic } from "./protocol";
import type { Server } from "./server";

const SCHEME = "fa-explain";
const NOTHING_TO_EXPLAIN = "There is no definition to explain here.";

export class Explanations implements vscode.TextDocumentContentProvider {
  private readonly texts = new Map<string, string>();
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;

  constructor(
    context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {
    context.subscriptions.push(
      this.changed,
      vscode.workspace.registerTextDocumentContentProvider(SCHEME, this),
      vscode.window.onDidChangeActiveColorTheme(() => {
        for (const path of this.texts.keys()) this.changed.fire(vscode.Uri.from({ scheme: SCHEME, path }));
      }),
    );
  }

  provideTextDocumentContent(uri: vscode.Uri): string {
    return matchTheme(this.texts.get(uri.path) ?? "These steps are no longer at hand. Run **fa: Explain** again.");
  }

  /** `word` is what to propose if the topic takes one. */
  async explain(spot: Spot, format: ExplanationFormat, word?: string): Promise<void> {
    const pick = toPick(spot);
    const topics = await cancellable("Finding topics", (token) => this.server.request("fa/explainTopics", pick, token));
    if (!topics?.length) throw new Error(NOTHING_TO_EXPLAIN);
    const items = topics.map((topic) => ({ label: topic.title, description: topic.topic, topic }));
    const { topic } = await answer(
      vscode.window.showQuickPick(items, { title: "Explain", placeHolder: "Choose a topic", matchOnDescription: true }),
    );
    const params = { ...pick, format, pictures: true, topic: topic.topic, ...(await askForOperands(topic, word)) };
    const steps = await cancellable("Working out the steps", (token) =>
      this.server.request("fa/explain", params, token),
    );
    if (!steps) throw new Error(NOTHING_TO_EXPLAIN);

    if (format === "latex") {
      const document = await vscode.workspace.openTextDocument({ language: "latex", content: steps.text });
      await vscode.window.showTextDocument(document, vscode.ViewColumn.Beside);
      return;
    }
    const uri = vscode.Uri.from({ scheme: SCHEME, path: `/${fileName(steps.title, "md")}` });
    this.texts.set(uri.path, steps.text);
    this.changed.fire(uri);
    await vscode.commands.executeCommand("markdown.showPreviewToSide", uri);
  }
}

async function askForOperands(
  topic: Topic,
  proposal: string | undefined,
): Promise<{ word?: string; other?: string; order?: string }> {
  const { title } = topic;
  if (topic.topic === "eliminate") {
    const prompt = "The states to remove first, such as q2, q0; or nothing to have the order chosen.";
    return { order: await answer(vscode.window.showInputBox({ title, prompt })) };
  }
  if (topic.needs === "other") {
    const placeHolder = "Choose the second definition";
    return { other: await answer(vscode.window.showQuickPick(topic.others, { title, placeHolder })) };
  }
  if (!topic.takesWord) return {};
  const isNeeded = topic.needs === "word";
  const prompt = isNeeded ? "A word, or nothing for the empty word." : "A word, or nothing to have one chosen.";
  const word = await answer(vscode.window.showInputBox({ title, prompt, value: proposal }));
  return word || isNeeded ? { word } : {};
}

/** Dismissing a question ends the command. */
async function answer<Answer>(question: Thenable<Answer | undefined>): Promise<Answer> {
  const given = await question;
  if (given === undefined) throw new vscode.CancellationError();
  return given;
}
