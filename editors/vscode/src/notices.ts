import * as vscode from "vscode";

/** Notifications turn `[text](command:…)` into a link, and have no escape for it. A zero-width space breaks the syntax. */
export function inert(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The server's messages start in lower case and have no full stop, as a compiler's do. */
export function sentence(message: string): string {
  const text = message.replace(/^[a-z]+(?= )/, (word) => word.charAt(0).toUpperCase() + word.slice(1));
  return /[.?!]$/.test(text) ? text : `${text}.`;
}

export function showFailure(error: unknown): void {
  if (error instanceof vscode.CancellationError) return;
  void vscode.window.showErrorMessage(inert(sentence(messageOf(error))));
}
