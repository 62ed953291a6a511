// Makes the README's picture: a failed claim with its repair on offer, beside its diagram with a word run through it.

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
    viewport: { width: 1120, height: 700 },
    settings: { "editor.occurrencesHighlight": "off", "editor.renderLineHighlight": "none" },
  });
  const code = new Workbench(session.page);
  const preview = new Preview(code.webview());
  await code.open("slip.fa");
  await code.command("View: Toggle Primary Side Bar Visibility");
  await code.lens("Diagram").first().click();
  await preview.word.fill("aba");
  await becomes(() => preview.lit(), ["odd rejected"]);
  await code.offer("‸assert EvenAs ==", /Repair/);
  await session.page.mouse.move(300, 0);
  const file = path.join(ROOT, "docs/images/vscode.png");
  fs.mkdirSync(path.dirname(file), { recursive: true });
  await session.page.screenshot({ path: file, animations: "disabled" });
} finally {
  await session.stop();
}
