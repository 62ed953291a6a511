// Which server runs. These come last, since they take the bundled server away and trust the workspace.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { becomes } from "../support/wait.mjs";

const ERRORS = [18, 19, 25];

/** Has the workspace ask for a server of its own, which leaves a mark when it runs. */
export function askForOwnServer(session) {
  const script = session.file(".vscode/server.sh");
  const text = `#!/bin/sh\ntouch '${session.file("has-run")}'\nexec '${session.home}/fa' "$@"\n`;
  fs.mkdirSync(path.dirname(script), { recursive: true });
  fs.writeFileSync(script, text, { mode: 0o755 });
  fs.writeFileSync(session.file(".vscode/settings.json"), JSON.stringify({ "fa.server.path": script }));
}

export default {
  async "without a server the extension says what to do, and then finds one on PATH"({ code, session }) {
    await code.open("demo.fa");
    await becomes(() => code.squiggles("error"), ERRORS);
    const aside = path.join(session.home, "fa");
    fs.renameSync(session.installed("dist/fa"), aside);
    await code.command("fa: Restart Server");
    await code.notices.getByText("There is no fa server").waitFor();
    await becomes(() => code.squiggles("error"), []);

    fs.symlinkSync(aside, path.join(session.programs, "fa"));
    await code.notices.getByRole("button", { name: "Try Again" }).click();
    await becomes(() => code.squiggles("error"), ERRORS);
  },

  async "a wrong fa.server.path is named, not passed over"({ code, session }) {
    await code.open("demo.fa");
    session.configure({ "fa.server.path": "~/missing" });
    await code.notices.getByText('fa.server.path is "~/missing"').waitFor();
    await becomes(() => code.squiggles("error"), []);
    session.configure({ "fa.server.path": "~/fa" });
    await becomes(() => code.squiggles("error"), ERRORS);
  },

  async "a workspace chooses the server only once it is trusted"({ code, session }) {
    const mark = session.file("has-run");
    assert.ok(!fs.existsSync(mark));

    await code.command("Workspaces: Manage Workspace Trust");
    await session.page
      .getByRole("button", { name: /^Trust\b/ })
      .first()
      .click();
    await becomes(() => fs.existsSync(mark), true);
  },
};
