// The life of the language server: started on first need, and again when its setting changes.

import * as vscode from "vscode";
import {
  LSPErrorCodes,
  LanguageClient,
  type LanguageClientOptions,
  MessageType,
  ResponseError,
  RevealOutputChannelOn,
  ShowMessageNotification,
  State,
  type WorkspaceEdit,
} from "vscode-languageclient/node";
import { SELECTOR } from "./documents";
import { DOCS_URI } from "./help";
import { type Binary, locate } from "./locate";
import { middleware } from "./middleware";
import { inert } from "./notices";
import type { Requests } from "./protocol";
import { messageOf } from "./sentence";
import { Verdicts } from "./verdicts";

const CLIENT_COMMANDS = ["fa.showDiagram", "fa.stepCounterexample", "fa.explain"];
const ATTEMPTS_WHILE_EDITED = 5;

export class Server {
  private readonly log = vscode.window.createOutputChannel("fa", { log: true });
  private readonly status = vscode.languages.createLanguageStatusItem("fa.server", SELECTOR);
  private readonly verdicts = new Verdicts();
  private readonly changed = new vscode.EventEmitter<void>();
  /** Each start waits for the one before, since a client cannot be stopped while it starts. */
  private client: Promise<LanguageClient | undefined> | undefined;

  /** Fires when answers may differ although no text was edited. */
  readonly onDidChange = this.changed.event;

  constructor(private readonly context: vscode.ExtensionContext) {
    this.status.name = "fa Language Server";
    context.subscriptions.push(
      this.log,
      this.status,
      this.verdicts,
      this.changed,
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (this.client && event.affectsConfiguration("fa.server.path")) void this.restart();
      }),
      vscode.workspace.onDidGrantWorkspaceTrust(() => {
        if (this.client && pathSetting()) void this.restart();
      }),
    );
  }

  start(): Promise<LanguageClient | undefined> {
    return (this.client ??= this.launch());
  }

  async restart(): Promise<void> {
    this.client = this.stop().then(() => this.launch());
    await this.client;
  }

  async stop(): Promise<void> {
    const client = await this.client;
    await client?.dispose().catch((error: unknown) => this.log.warn(messageOf(error)));
  }

  showLog(): void {
    this.log.show();
  }

  async request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method][0],
    token: vscode.CancellationToken,
  ): Promise<Requests[Method][1]> {
    const client = await this.start();
    if (!client || client.state === State.Stopped) {
      throw new Error("The fa server is not running. Try the command “fa: Restart Server”.");
    }
    for (let attempt = 1; ; attempt++) {
      try {
        return await client.sendRequest<Requests[Method][1]>(method, params, token);
      } catch (error) {
        const wasOvertaken = error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified;
        if (!wasOvertaken || attempt === ATTEMPTS_WHILE_EDITED) throw error;
      }
    }
  }

  /** Applies an edit of the server's as one step of undo, unless its text has changed since. */
  async apply(edit: WorkspaceEdit): Promise<void> {
    const converted = await (await this.start())?.protocol2CodeConverter.asWorkspaceEdit(edit);
    const isStale = edit.documentChanges?.some((change) => {
      if (!("textDocument" in change) || change.textDocument.version === null) return false;
      const { uri, version } = change.textDocument;
      return vscode.workspace.textDocuments.some((open) => open.uri.toString() === uri && open.version !== version);
    });
    if (!converted || isStale || (converted.size > 0 && !(await vscode.workspace.applyEdit(converted)))) {
      throw new Error("The text could not be changed just now. Try again.");
    }
  }

  private async launch(): Promise<LanguageClient | undefined> {
    this.showState(State.Starting);
    try {
      const folder = vscode.workspace.workspaceFolders?.find(({ uri }) => uri.scheme === "file");
      const binary = await locate({
        setting: pathSetting(),
        bundle: this.context.asAbsolutePath("dist"),
        searchPath: process.env.PATH ?? "",
        trustedFolder: vscode.workspace.isTrusted ? folder?.uri.fsPath : undefined,
      });
      this.log.info(`Starting fa ${binary.version} from ${binary.path}`);
      const client = new LanguageClient("fa", "fa", { command: binary.path, args: ["lsp"] }, this.options());
      client.onDidChangeState(({ newState }) => this.showState(newState, binary));
      client.onNotification(ShowMessageNotification.type, ({ type, message }) => notify(type, message));
      await client.start();
      return client;
    } catch (error) {
      this.showState(State.Stopped);
      void this.offerHelp(messageOf(error));
      return undefined;
    }
  }

  private options(): LanguageClientOptions {
    return {
      documentSelector: SELECTOR,
      outputChannel: this.log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      middleware: { ...middleware(), provideInlayHints: this.verdicts.provideInlayHints },
      initializationOptions: () => ({
        hoverImages: true,
        hoverShowsDiagnostics: true,
        docsUri: DOCS_URI,
        clientCommands: CLIENT_COMMANDS,
        settings: vscode.workspace.getConfiguration().get<unknown>("fa"),
      }),
    };
  }

  private showState(state: State, binary?: Binary): void {
    const isDown = state !== State.Starting && state !== State.Running;
    this.status.text = binary ? `fa ${binary.version}` : "fa";
    this.status.detail = isDown ? "not running" : binary?.path;
    this.status.busy = state === State.Starting;
    this.status.severity = isDown ? vscode.LanguageStatusSeverity.Error : vscode.LanguageStatusSeverity.Information;
    this.status.command = isDown
      ? { title: "Restart", command: "fa.restartServer" }
      : { title: "Show Log", command: "fa.showLog" };
    if (state === State.Running) this.changed.fire();
  }

  private async offerHelp(message: string): Promise<void> {
    this.log.error(message);
    const choice = await vscode.window.showErrorMessage(inert(message), "Open Setting", "Try Again");
    if (choice === "Open Setting")
      await vscode.commands.executeCommand("workbench.action.openSettings", "fa.server.path");
    if (choice === "Try Again") await this.restart();
  }
}

/** Until a workspace is trusted, VS Code hides its value of this setting: see `restrictedConfigurations`. */
function pathSetting(): string {
  const setting = vscode.workspace.getConfiguration("fa").get<unknown>("server.path");
  return typeof setting === "string" ? setting : "";
}

function notify(type: MessageType, message: string): void {
  if (type === MessageType.Error) void vscode.window.showErrorMessage(inert(message));
  else if (type === MessageType.Warning) void vscode.window.showWarningMessage(inert(message));
  else void vscode.window.showInformationMessage(inert(message));
}
