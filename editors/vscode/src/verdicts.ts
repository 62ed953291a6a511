// Shows each claim's verdict in a colour of its own. VS Code paints all inlay hints alike, so they become decorations.

import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient/node";

/** The theme's colour for each mark that a verdict starts with. */
const COLOURS: Record<string, string> = { "✓": "fa.holdsForeground", "✗": "fa.failsForeground" };

export class Verdicts implements vscode.Disposable {
  private readonly type = vscode.window.createTextEditorDecorationType({
    after: { margin: "0 0 0 1.5ch" },
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedOpen,
  });
  /** VS Code asks for the hints of one range at a time. */
  private readonly known = new WeakMap<vscode.TextDocument, { version: number; hints: vscode.InlayHint[] }>();
  private readonly listeners = vscode.Disposable.from(
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration("editor.inlayHints.enabled")) this.showAll();
    }),
    vscode.window.onDidChangeVisibleTextEditors(() => this.showAll()),
    vscode.workspace.onDidCloseTextDocument((document) => {
      this.known.delete(document);
      this.showAll();
    }),
  );

  readonly provideInlayHints: Middleware["provideInlayHints"] = async (document, range, token, next) => {
    const { version } = document;
    const found = await next(document, range, token);
    if (!found || token.isCancellationRequested || document.version !== version) return [];
    const before = this.known.get(document);
    const others = before?.version === version ? before.hints.filter(({ position }) => !range.contains(position)) : [];
    this.known.set(document, { version, hints: [...others, ...found] });
    this.showAll();
    return [];
  };

  dispose(): void {
    this.type.dispose();
    this.listeners.dispose();
  }

  private showAll(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const { document } = editor;
      const known = this.known.get(document);
      const setting = vscode.workspace.getConfiguration("editor", document).get<unknown>("inlayHints.enabled");
      const isOn = setting === "on" || setting === "onUnlessPressed" || setting === true;
      // Those of an earlier text have moved along with it, and stay until the new ones come.
      if (!known || !isOn) editor.setDecorations(this.type, []);
      else if (known.version === document.version) editor.setDecorations(this.type, known.hints.map(decoration));
    }
  }
}

function decoration({ position, label }: vscode.InlayHint): vscode.DecorationOptions {
  const contentText = typeof label === "string" ? label : label.map((part) => part.value).join("");
  const color = new vscode.ThemeColor(COLOURS[contentText.charAt(0)] ?? "editorInlayHint.foreground");
  return { range: new vscode.Range(position, position), renderOptions: { after: { contentText, color } } };
}
