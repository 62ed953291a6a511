// Makes the README's picture: docs/demo.fa, and its counterexample stepped to its end through both sides.

import fs from "node:fs";
import path from "node:path";
import { Preview } from "./support/preview.mjs";
import { ROOT, Session } from "./support/session.mjs";
import { becomes } from "./support/wait.mjs";
import { Workbench } from "./support/workbench.mjs";

const session = new Session();
try {
  await session.start({
    trusted: true,
    viewport: { width: 1120, height: 660 },
    settings: { "editor.occurrencesHighlight": "off", "editor.renderLineHighlight": "none" },
  });
  const code = new Workbench(session.page);
  const preview = new Preview(code);
  await code.open("demo.fa");
  await code.command("View: Toggle Primary Side Bar Visibility");
  await code.lens(/counterexample/).click();
  await preview.page.locator(".tape:focus .cell").first().waitFor();
  await code.press("End");
  await becomes(() => preview.lit(), ["q3 accepted", "rejected"]);
  await session.page.mouse.move(300, 0);
  await becomes(() => code.squiggles("error"), [18, 19, 25]);
  const file = path.join(ROOT, "docs/images/vscode.png");
  fs.mkdirSync(path.dirname(file), { recursive: true });
  await session.page.screenshot({ path: file, animations: "disabled" });
} finally {
  await session.stop();
}
