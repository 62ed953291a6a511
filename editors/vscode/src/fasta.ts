// `.fa` is also the extension of FASTA sequence files. Those get another language, and so never reach the server.

import * as vscode from "vscode";

export function isFasta(document: vscode.TextDocument): boolean {
  return document.getText(new vscode.Range(0, 0, 0, 1)) === ">";
}

export function leaveFastaAlone(): vscode.Disposable {
  /** Each file is handed over once, so that the user can choose fa for it after all. */
  const handedOver = new WeakSet<vscode.TextDocument>();

  async function handOver(document: vscode.TextDocument): Promise<void> {
    if (document.languageId !== "fa" || document.isUntitled || !isFasta(document) || handedOver.has(document)) return;
    handedOver.add(document);
    const languages = await vscode.languages.getLanguages();
    await vscode.languages.setTextDocumentLanguage(document, languages.includes("fasta") ? "fasta" : "plaintext");
  }

  async function takeBack({ document }: vscode.TextDocumentChangeEvent): Promise<void> {
    if (!handedOver.has(document) || document.languageId !== "plaintext" || isFasta(document)) return;
    handedOver.delete(document);
    await vscode.languages.setTextDocumentLanguage(document, "fa");
  }

  vscode.workspace.textDocuments.forEach((document) => void handOver(document));
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(handOver),
    vscode.workspace.onDidChangeTextDocument(takeBack),
  );
}
