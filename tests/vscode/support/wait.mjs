import assert from "node:assert/strict";
import { setTimeout as pause } from "node:timers/promises";

/** Generous, for a loaded machine. Only a failing test waits this long. */
export const PATIENCE_MS = Number(process.env.FA_PATIENCE_MS ?? 60_000);

/** Repeats `attempt` until it does not throw. */
export async function eventually(attempt) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await pause(100);
    }
  }
}

/** Waits until `read` gives a value that equals `expected`, or a text that matches it. */
export function becomes(read, expected) {
  const compare = expected instanceof RegExp ? assert.match : assert.deepEqual;
  return eventually(async () => compare(await read(), expected));
}
