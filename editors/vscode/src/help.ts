// What a diagnostic's code links to. VS Code ignores a heading's anchor in such a link, so each section of
// diagnostics.md is a document of its own, which an editor association in package.json shows rendered.

import * as vscode from "vscode";

const SCHEME = "fa-help";
export const DOCS_URI = `${SCHEME}:/diagnostics.md`;

export function linkToSection({ code }: vscode.Diagnostic): void {
  if (typeof code !== "object" || code.target.scheme !== SCHEME) return;
  code.target = vscode.Uri.from({ scheme: SCHEME, path: `/${String(code.value)}.md` });
}

export function serveHelp(extensionUri: vscode.Uri): vscode.Disposable {
  return vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
    async provideTextDocumentContent({ path }) {
      const bytes = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, "dist", "diagnostics.md"));
      // The pages that it links to are not in the package.
      const page = new TextDecoder().decode(bytes).replace(/\[([^\]]+)\]\([\w-]+\.md[^)]*\)/g, "$1");
      return page.split(/^(?=## )/m).find((section) => path === `/${/^## (.*)/.exec(section)?.[1] ?? ""}.md`) ?? page;
    },
  });
}
