import * as vscode from "vscode";

const PATIENCE_MS = 700;

/** Runs a task. If it is slow, a notification offers to cancel it, which throws a `CancellationError`. */
export async function cancellable<Result>(
  title: string,
  task: (token: vscode.CancellationToken) => Promise<Result>,
): Promise<Result> {
  const source = new vscode.CancellationTokenSource();
  const result = task(source.token);
  const timer = setTimeout(() => {
    const options = { title, location: vscode.ProgressLocation.Notification, cancellable: true };
    void vscode.window.withProgress(options, (_, token) => {
      token.onCancellationRequested(() => source.cancel());
      return Promise.allSettled([result]);
    });
  }, PATIENCE_MS);
  try {
    return await result;
  } catch (error) {
    throw source.token.isCancellationRequested ? new vscode.CancellationError() : error;
  } finally {
    clearTimeout(timer);
    source.dispose();
  }
}
