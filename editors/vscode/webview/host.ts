// The editor around the page.

import type { Answer, Order, Question } from "../src/preview/messages";
import type { PreviewRequests } from "../src/protocol";

export interface Host {
  /** Whether it takes the order `explain`. */
  readonly explains: boolean;
  request(question: Question, signal: AbortSignal | undefined): Promise<Answer>;
  tell(order: Order): void;
}

/** Asks the server about the user's place, or about the definition that `name` names. */
export async function ask<Method extends keyof PreviewRequests>(
  host: Host,
  method: Method,
  params: PreviewRequests[Method][0] & { name?: string },
  signal?: AbortSignal,
): Promise<PreviewRequests[Method][1]> {
  // A field that is undefined would hide the host's own.
  const given = Object.fromEntries(Object.entries(params).filter(([, value]) => value !== undefined));
  const { result, error } = await host.request({ type: "ask", method, params: given }, signal);
  signal?.throwIfAborted();
  if (error !== undefined) throw new Error(error);
  return (result ?? null) as PreviewRequests[Method][1];
}
