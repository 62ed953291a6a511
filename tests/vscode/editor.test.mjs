// Drives the packaged extension in real VS Code; run.sh starts it. The workspace is untrusted until the last scenario.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import basics from "./scenarios/basics.mjs";
import drawing from "./scenarios/drawing.mjs";
import editing from "./scenarios/editing.mjs";
import files from "./scenarios/files.mjs";
import previewing from "./scenarios/preview.mjs";
import server, { askForOwnServer } from "./scenarios/server.mjs";
import { Preview } from "./support/preview.mjs";
import { Session } from "./support/session.mjs";
import { Workbench } from "./support/workbench.mjs";

const scenarios =
  process.argv[2] === "smoke" ? basics : { ...basics, ...editing, ...previewing, ...drawing, ...files, ...server };
const session = new Session();

before(() => {
  askForOwnServer(session);
  return session.start();
});
after(() => session.stop());

const wanted = new RegExp(process.env.FA_SCENARIOS ?? "");
for (const [name, scenario] of Object.entries(scenarios).filter(([name]) => wanted.test(name))) {
  test(name, async () => {
    const code = new Workbench(session.page);
    try {
      await code.reset();
      await scenario({ code, session, preview: new Preview(code.webview()) });
    } finally {
      await session.screenshot(name);
    }
  });
}

test("the preview kept to its content security policy, and threw nothing", () => {
  assert.doesNotMatch(session.log, /violates the following Content Security Policy.*'nonce-|dist\/preview\.js/);
});
