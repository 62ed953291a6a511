// Mends the places where vscode-languageclient does less than the protocol promises, and fits answers to VS Code.

import * as vscode from "vscode";
import {
  DidChangeTextDocumentNotification,
  type DidChangeTextDocumentParams,
  type Middleware,
  ResponseError,
} from "vscode-languageclient/node";
import { linkToSection } from "./help";
import { inert, showFailure } from "./notices";
import { matchTheme } from "./pictures";

export function middleware(): Middleware {
  return { ...orderedChanges(), ...inertErrors(), ...versionedActions(), handleDiagnostics, provideHover };
}

/** In the library, a close and a reopening overtake an edit of the same moment, which would then be applied twice. */
function orderedChanges(): Middleware {
  const unsent = new Map<string, Set<number>>();
  return {
    didChange(event, next) {
      const uri = event.document.uri.toString();
      unsent.set(uri, (unsent.get(uri) ?? new Set<number>()).add(event.document.version));
      return next(event);
    },
    didClose(document, next) {
      unsent.delete(document.uri.toString());
      return next(document);
    },
    async sendNotification(type, next, params) {
      if (type === DidChangeTextDocumentNotification.type) {
        const { uri, version } = (params as DidChangeTextDocumentParams).textDocument;
        if (!unsent.get(uri)?.delete(version)) return;
      }
      await next(type, params);
    },
  };
}

/** VS Code shows the reason for a refused rename or command in a notification, and it may quote the user's names. */
function inertErrors(): Middleware {
  return {
    async sendRequest(type, params, token, next) {
      try {
        return await next(type, params, token);
      } catch (error) {
        if (error instanceof ResponseError) error.message = inert(error.message);
        throw error;
      }
    },
  };
}

/** The library drops the version from an action's edit. Holding the edit back makes VS Code ask for it on use. */
function versionedActions(): Middleware {
  const offers = new WeakMap<vscode.CodeAction, { edit?: vscode.WorkspaceEdit; isStale: () => boolean }>();
  return {
    async provideCodeActions(document, range, context, token, next) {
      const { version } = document;
      const actions = await next(document, range, context, token);
      for (const action of actions ?? []) {
        if (!(action instanceof vscode.CodeAction)) continue;
        offers.set(action, { edit: action.edit, isStale: () => document.version !== version });
        action.edit = undefined;
      }
      return actions;
    },

    // A failure here would reach only the log, and the action would seem to do nothing.
    async resolveCodeAction(action, token, next) {
      const offer = offers.get(action);
      if (action.command && !offer?.edit) return action;
      try {
        const edit = offer?.edit ?? (await next(action, token))?.edit;
        if (offer?.isStale()) throw new Error("The text has changed since this action was offered. Ask for it again.");
        const resolved = new vscode.CodeAction(action.title, action.kind);
        return Object.assign(resolved, { edit, command: action.command });
      } catch (error) {
        if (!token.isCancellationRequested) showFailure(error);
        return action;
      }
    },
  };
}

const handleDiagnostics: Middleware["handleDiagnostics"] = (uri, diagnostics, next) => {
  diagnostics.forEach(linkToSection);
  next(uri, diagnostics);
};

const provideHover: Middleware["provideHover"] = async (document, position, token, next) => {
  const hover = await next(document, position, token);
  for (const part of hover?.contents ?? []) {
    if (part instanceof vscode.MarkdownString) part.value = matchTheme(part.value);
  }
  return hover;
};
