// The one preview panel. It follows the cursor, except while it stays with a claim's counterexample.

import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { type Spot, cursorOf, isServed, moved } from "../documents";
import type { Explanations } from "../explain";
import { messageOf, sentence, showFailure } from "../notices";
import type { Server } from "../server";
import { jumpToState, saveSvg, stateAt } from "./actions";
import { Drawing, type Obstacle, drawCounterexample, drawDefinition } from "./drawing";
import type { FromPage, Scene, ToPage, View } from "./messages";

export const PANEL_TYPE = "fa.preview";
/** Long enough to take an edit and the cursor move that comes with it as one. */
const SETTLE_MS = 40;

export interface Services {
  extensionUri: vscode.Uri;
  server: Server;
  explanations: Explanations;
}

/** A spot that moves with the text. */
interface Anchor {
  document: vscode.TextDocument;
  offset: number;
  name?: string;
}

export class Preview {
  private static current: Preview | undefined;

  private cursor: Anchor | undefined;
  private claim: Anchor | undefined;
  private view: View = "written";
  private word: string | undefined;
  /** The last good drawing, which stays up over an error. */
  private drawing: Drawing | undefined;
  private isOutOfDate = false;
  private wantedFocus: "word" | "tape" | undefined;
  private isReady = false;
  private timer: NodeJS.Timeout | undefined;
  private request: vscode.CancellationTokenSource | undefined;

  static showDiagram(spot: Spot, services: Services): void {
    Preview.open(services, true).showDefinition(spot);
  }

  static stepWord(spot: Spot, services: Services): void {
    const preview = Preview.open(services, false);
    preview.wantedFocus = "word";
    preview.showDefinition(spot);
  }

  static stepCounterexample(spot: Spot, services: Services): void {
    const preview = Preview.open(services, false);
    preview.wantedFocus = "tape";
    preview.claim = anchor(spot);
    preview.cursor ??= anchor(spot);
    preview.drawing = undefined;
    preview.schedule();
  }

  static restore(panel: vscode.WebviewPanel, services: Services): void {
    if (Preview.current) panel.dispose();
    else Preview.current = new Preview(panel, services);
  }

  private static open(services: Services, preserveFocus: boolean): Preview {
    if (Preview.current) {
      Preview.current.panel.reveal(undefined, preserveFocus);
      return Preview.current;
    }
    const where = { viewColumn: vscode.ViewColumn.Beside, preserveFocus };
    const panel = vscode.window.createWebviewPanel(PANEL_TYPE, "Diagram", where, { retainContextWhenHidden: true });
    return (Preview.current = new Preview(panel, services));
  }

  private constructor(
    private readonly panel: vscode.WebviewPanel,
    private readonly services: Services,
  ) {
    const dist = vscode.Uri.joinPath(services.extensionUri, "dist");
    const icon = (theme: string): vscode.Uri =>
      vscode.Uri.joinPath(services.extensionUri, "media", `state-${theme}.svg`);
    panel.iconPath = { light: icon("light"), dark: icon("dark") };
    panel.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
    panel.webview.html = page(panel.webview, dist);

    const listeners = vscode.Disposable.from(
      panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message).catch(showFailure)),
      panel.onDidChangeViewState(() => this.schedule()),
      services.server.onDidChange(() => this.schedule()),
      vscode.window.onDidChangeActiveTextEditor((editor) => this.enter(editor)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor === vscode.window.activeTextEditor) this.follow(textEditor);
      }),
      vscode.workspace.onDidChangeTextDocument((event) => this.edited(event)),
      vscode.workspace.onDidOpenTextDocument(() => this.enter(vscode.window.activeTextEditor)),
      vscode.workspace.onDidCloseTextDocument(() => this.schedule()),
      // The server checks a file again when its imports or the settings change.
      vscode.languages.onDidChangeDiagnostics(({ uris }) => {
        if (uris.some((uri) => uri.toString() === this.cursor?.document.uri.toString())) this.schedule();
      }),
    );
    panel.onDidDispose(() => {
      Preview.current = undefined;
      listeners.dispose();
      clearTimeout(this.timer);
      this.request?.cancel();
    });
    this.follow([vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find(cursorOf));
  }

  private showDefinition(spot: Spot): void {
    this.claim = undefined;
    this.cursor = anchor(spot);
    this.schedule();
  }

  /** Coming back to the same document changes nothing, since a lens may have chosen another place than the cursor's. */
  private enter(editor: vscode.TextEditor | undefined): void {
    if (editor?.document !== this.cursor?.document) this.follow(editor);
  }

  private follow(editor: vscode.TextEditor | undefined): void {
    const spot = cursorOf(editor);
    if (!spot) return;
    // A claim that has stopped failing is let go at the first move that is not typing.
    const isTyping = this.timer !== undefined;
    if (spot.document !== this.claim?.document || (this.isOutOfDate && !isTyping)) this.claim = undefined;
    this.cursor = anchor(spot);
    this.schedule();
  }

  private edited({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (!isServed(document)) return;
    for (const place of [this.cursor, this.claim]) {
      if (place?.document !== document) continue;
      place.offset = moved(place.offset, contentChanges);
      place.name = undefined;
    }
    if (this.drawing?.document === document) this.drawing.follow(contentChanges);
    this.schedule();
  }

  private async receive(message: FromPage): Promise<void> {
    switch (message.type) {
      case "ready":
        this.isReady = true;
        this.word = undefined;
        break;
      case "view":
        this.view = message.view;
        break;
      case "word":
        this.word = message.word;
        break;
      case "closeClaim":
        this.claim = undefined;
        this.wantedFocus = "word";
        break;
      case "jump":
        return this.drawing && jumpToState(this.drawing, message.pane, message.state);
      case "save":
        return this.drawing && saveSvg(this.drawing, message.pane);
      case "explain":
        return this.cursor && this.services.explanations.explain(spotAt(this.cursor), "markdown", this.word);
    }
    this.schedule();
  }

  private schedule(): void {
    this.request?.cancel();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.timer = undefined;
      if (this.isReady && this.panel.visible) this.refresh().catch(showFailure);
    }, SETTLE_MS);
  }

  private async refresh(): Promise<void> {
    const { token } = (this.request = new vscode.CancellationTokenSource());
    const place = this.claim ?? this.cursor;
    if (!place || !isServed(place.document)) {
      this.claim = this.cursor = this.drawing = undefined;
      this.show({ subject: "", view: this.view, panes: [], problem: "Open a .fa file to see its diagrams." });
      return;
    }
    const spot = spotAt(place);
    const order = { server: this.services.server, spot, view: this.view, token };
    this.post({ type: "busy", busy: true });
    const outcome = await (this.claim ? drawCounterexample(order) : drawDefinition(order, this.word)).catch(
      (error: unknown): Obstacle => ({ problem: sentence(messageOf(error)) }),
    );
    if (token.isCancellationRequested) return;

    this.isOutOfDate = !(outcome instanceof Drawing);
    if (outcome instanceof Drawing) {
      this.drawing = outcome;
      this.show(outcome.scene);
      if (!this.claim) await this.markCursor(outcome, spot.position, token);
    } else {
      if (!this.standsIn(spot.document, outcome)) this.drawing = undefined;
      this.show({ subject: "", view: this.view, panes: [], ...this.drawing?.scene, problem: outcome.problem });
    }
  }

  /** Whether the last good drawing is of what is now broken. An edit that breaks it may have changed its name. */
  private standsIn(document: vscode.TextDocument, { name, isSettled }: Obstacle): boolean {
    const { drawing } = this;
    if (isSettled || drawing?.document !== document || drawing.scene.view !== this.view) return false;
    if ((drawing.scene.claim === undefined) !== (this.claim === undefined)) return false;
    return drawing.version !== document.version || name === undefined || name === drawing.diagrams[0]?.name;
  }

  private async markCursor(
    drawing: Drawing,
    position: vscode.Position,
    token: vscode.CancellationToken,
  ): Promise<void> {
    const state = await stateAt(drawing, position).catch(() => undefined);
    if (!token.isCancellationRequested) this.post({ type: "cursor", state });
  }

  private show(scene: Scene): void {
    this.panel.title = scene.claim === undefined ? "Diagram" : "Counterexample";
    this.post({ type: "scene", scene });
    this.post({ type: "busy", busy: false });
    if (this.wantedFocus) this.post({ type: "focus", on: this.wantedFocus });
    this.wantedFocus = undefined;
  }

  private post(message: ToPage): void {
    void this.panel.webview.postMessage(message);
  }
}

function anchor({ document, position, name }: Spot): Anchor {
  return { document, offset: document.offsetAt(position), name };
}

function spotAt({ document, offset, name }: Anchor): Spot {
  return { document, position: document.positionAt(offset), name };
}

function page(webview: vscode.Webview, dist: vscode.Uri): string {
  const nonce = randomUUID();
  const resource = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'`;
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Diagram</title>
    <link rel="stylesheet" href="${resource("style.css")}">
  </head>
  <body><script nonce="${nonce}" src="${resource("preview.js")}"></script></body>
</html>`;
}
