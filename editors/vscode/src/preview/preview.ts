// The one preview panel. It tells its page where the user is, and passes on the page's requests and orders.

import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { type Spot, cursorOf, isDrawn, isForeign, moved, toPick, toRange } from "../documents";
import type { Explanations } from "../explain";
import { showFailure } from "../notices";
import { messageOf } from "../sentence";
import type { Server } from "../server";
import { saveSvg, show } from "./actions";
import type { Answer, FromPage, Order, Question, ToPage } from "./messages";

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
  private pointing = 0;
  /** Whether there has just been an edit, which moves the cursor without pointing at anything. */
  private isEdited = false;
  private wantedFocus: "word" | "tape" | undefined;
  private isReady = false;
  private timer: NodeJS.Timeout | undefined;
  private readonly requests = new Map<number, vscode.CancellationTokenSource>();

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
      vscode.workspace.onDidSaveTextDocument(() => this.schedule()),
      vscode.workspace.onDidChangeConfiguration(() => this.schedule()),
      // The server checks a file again when its imports or the settings change.
      vscode.languages.onDidChangeDiagnostics(({ uris }) => {
        if (uris.some((uri) => uri.toString() === this.cursor?.document.uri.toString())) this.schedule();
      }),
    );
    panel.onDidDispose(() => {
      Preview.current = undefined;
      listeners.dispose();
      clearTimeout(this.timer);
      this.requests.forEach((request) => request.cancel());
    });
    this.follow([vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find(cursorOf));
  }

  private showDefinition(spot: Spot): void {
    this.claim = undefined;
    this.cursor = anchor(spot);
    this.pointing++;
    this.schedule();
  }

  /** Coming back to the same document changes nothing, since a lens may have chosen another place than the cursor's. */
  private enter(editor: vscode.TextEditor | undefined): void {
    if (editor?.document !== this.cursor?.document) this.follow(editor);
  }

  private follow(editor: vscode.TextEditor | undefined): void {
    const spot = cursorOf(editor);
    if (!spot) return;
    if (spot.document !== this.claim?.document) this.claim = undefined;
    if (spot.document !== this.cursor?.document || !this.isEdited) this.pointing++;
    this.cursor = anchor(spot);
    this.schedule();
  }

  private edited({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (!isDrawn(document)) return;
    for (const place of [this.cursor, this.claim]) {
      if (place?.document !== document) continue;
      place.offset = moved(place.offset, contentChanges);
      place.name = undefined;
    }
    this.isEdited ||= contentChanges.length > 0;
    this.schedule();
  }

  /** What the page's requests are about. */
  private spot(): Spot | undefined {
    const place = this.claim ?? this.cursor;
    return place && isDrawn(place.document) ? spotAt(place) : undefined;
  }

  private async receive(message: FromPage): Promise<void> {
    switch (message.type) {
      case "ready":
        this.isReady = true;
        this.schedule();
        break;
      case "cancel":
        this.requests.get(message.id)?.cancel();
        break;
      case "ask": {
        const request = new vscode.CancellationTokenSource();
        this.requests.set(message.id, request);
        const answer = await this.ask(message, request.token).catch((error: unknown) => ({ error: messageOf(error) }));
        this.requests.delete(message.id);
        this.post({ type: "answer", id: message.id, ...answer });
        break;
      }
      default:
        return this.obey(message);
    }
  }

  private async ask({ method, params }: Question, token: vscode.CancellationToken): Promise<Answer> {
    const [spot, { server }] = [this.spot(), this.services];
    if (!spot) return { result: null };
    if (isForeign(spot.document) && spot.document.isDirty) return { error: "save this file to see its diagram" };
    const pick = { ...toPick(spot), ...params };
    if (method !== "fa/edit") return { result: await server.request(method, pick, token) };
    const result = await server.request(method, pick, token);
    if (result) await server.apply(result.edit);
    return { result };
  }

  private async obey(order: Order): Promise<void> {
    const spot = this.spot();
    if (!spot) return;
    switch (order.type) {
      case "closeClaim":
        this.claim = undefined;
        this.schedule();
        break;
      case "reveal": {
        // An editor without the focus is not followed.
        const selection = toRange(order.range);
        this.cursor = anchor({ document: spot.document, position: selection.end });
        this.schedule();
        return show(spot.document, { selection, preserveFocus: !order.takesFocus });
      }
      case "undo":
      case "redo":
        // These commands act on the editor that has the focus.
        await show(spot.document);
        await vscode.commands.executeCommand(order.type);
        this.panel.reveal();
        break;
      case "write":
        await spot.document.save();
        break;
      case "save":
        return saveSvg(spot.document, order.name, order.svg);
      case "explain":
        return this.services.explanations.explain({ ...spot, name: order.name ?? spot.name }, "markdown", order.word);
      case "view":
    }
  }

  private schedule(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.isEdited = false;
      if (this.isReady && this.panel.visible) this.sendContext();
    }, SETTLE_MS);
  }

  private sendContext(): void {
    const [document, isClaim] = [this.spot()?.document, this.claim !== undefined];
    const context = {
      document: document?.uri.toString(),
      version: document?.version ?? 0,
      pointing: this.pointing,
      isClaim,
    };
    this.panel.title = isClaim ? "Counterexample" : "Diagram";
    this.post({ type: "context", context });
    if (this.wantedFocus) this.post({ type: "focus", on: this.wantedFocus });
    this.wantedFocus = undefined;
  }

  private post(message: ToPage): void {
    if (Preview.current === this) void this.panel.webview.postMessage(message);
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
