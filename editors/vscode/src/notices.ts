import * as vscode from "vscode";
import { messageOf, sentence } from "./sentence";

/** Notifications turn `[text](command:…)` into a link, and have no escape for it. A zero-width space breaks the syntax. */
export function inert(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}

export function showFailure(error: unknown): void {
  if (error instanceof vscode.CancellationError) return;
  void vscode.window.showErrorMessage(inert(sentence(messageOf(error))));
}
