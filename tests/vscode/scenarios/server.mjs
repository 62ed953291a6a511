// Which server runs. These come last, since they take the bundled server away and trust the workspace.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { becomes } from "../support/wait.mjs";

const ERRORS = [18, 19, 25];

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
    const [script, mark] = [session.file("server.sh"), session.file("has-run")];
    fs.writeFileSync(script, `#!/bin/sh\ntouch '${mark}'\nexec '${session.home}/fa' "$@"\n`, { mode: 0o755 });
    fs.mkdirSync(session.file(".vscode"));
    // The lint shows when VS Code has read these settings.
    const settings = { "fa.server.path": script, "fa.lints": { "unreachable-state": "error" } };
    fs.writeFileSync(session.file(".vscode/settings.json"), JSON.stringify(settings));
    await session.page.reload();
    await code.open("demo.fa");
    await becomes(() => code.squiggles("error"), [12, ...ERRORS]);
    assert.ok(!fs.existsSync(mark));

    await code.command("Workspaces: Manage Workspace Trust");
    await session.page
      .getByRole("button", { name: /^Trust\b/ })
      .first()
      .click();
    await becomes(() => fs.existsSync(mark), true);
  },
};
