// Explanations, conversions, and files that are not .fa files.

import assert from "node:assert/strict";
import fs from "node:fs";
import { becomes, eventually } from "../support/wait.mjs";

export default {
  async "the Explain action opens worked steps"({ code }) {
    await code.open("epsilon.fa");
    await becomes(async () => (await code.verdicts()).join(), /holds/);
    await code.choose(await code.offer("nfa Con‸tains", "Explain"));
    await code.pick("subset");
    await code
      .webview()
      .getByRole("heading", { name: /Contains/ })
      .first()
      .waitFor();
    await code.webview().getByRole("table").first().waitFor();
    const widths = () =>
      code
        .webview()
        .getByRole("img")
        .evaluateAll((all) => all.map((image) => image.naturalWidth > 0));
    await becomes(widths, [true, true]);
  },

  async "Thompson's construction has its name and its pictures"({ code }) {
    await code.open("demo.fa");
    await code.goTo("regex Gu‸ess");
    await code.command("fa: Explain…");
    await code.pick("thompson");
    await code.page.locator(".tab", { hasText: "Thompson's construction" }).waitFor();
    // The page reloads once its `fa` block has its colours.
    await eventually(() => code.webview().getByText("Step 9, star").scrollIntoViewIfNeeded());
  },

  async "renaming a file updates the imports"({ code, session }) {
    await code.open("importer.fa");
    await becomes(async () => (await code.verdicts()).join(), /holds/);
    await code.renameFile("imported.fa", "key.fa");
    await session.page.getByRole("dialog").getByRole("button", { name: "OK" }).click();
    await becomes(() => code.text(), /^import "key.fa" as Key/);
    await becomes(
      () => [fs.existsSync(session.file("key.fa")), fs.existsSync(session.file("imported.fa"))],
      [true, false],
    );
    await becomes(() => code.squiggles("error"), []);
  },

  async "a run is explained in LaTeX"({ code, session }) {
    await code.open("epsilon.fa");
    await code.command("fa: Explain in LaTeX…");
    await code.pick("run on a word");
    await session.page.getByText("nothing for the empty word").waitFor();
    await code.quickInput.fill("101");
    await code.press("Enter");
    await becomes(() => code.language.innerText(), /LaTeX/);
    await becomes(() => code.text(session.page.locator(".editor-group-container.active")), /\\begin\{document\}/);
  },

  async "a JFLAP file is converted, and its labels read another way"({ code, session }) {
    await code.open("answer.jff");
    await code.group.getByRole("button", { name: "Convert to .fa" }).click();
    await becomes(() => code.text(), /even +"0,1" +-> odd/);
    await code.notices.getByText(/"Read Labels as Lists" reads it as a choice\.$/).waitFor();
    await code.notices.getByRole("button", { name: "Read Labels as Lists" }).click();
    await becomes(() => code.text(), /even +0, 1 +-> odd/);
    await code.lens("Diagram").waitFor();
    await code.press("Control+s");
    await becomes(() => fs.readFileSync(session.file("answer.fa"), "utf8"), /even +0, 1 +-> odd/);
  },

  async "a conversion with several warnings shows them all on request"({ code, session }) {
    await code.open("doubts.jff");
    await code.command("fa: Convert to .fa");
    await code.notices.getByRole("button", { name: "Show All 2" }).click();
    const dialog = session.page.getByRole("dialog").filter({ hasText: "Check how the file was read." });
    await becomes(() => dialog.innerText(), /0,1[^]*\n\n[^]*1,0/);
    await session.screenshot("all warnings");
    await dialog.getByRole("button", { name: "Read Labels as Lists" }).click();
    await becomes(() => code.text(), /p +0, 1 +-> q/);
  },

  async "a new file is filled from a template"({ code }) {
    await code.open("long.fa");
    await code.command("Snippets: Fill File with Snippet");
    await code.pick(/table/i);
    await becomes(() => code.text(), /\| +->/);
  },

  async "a Mata file is converted"({ code }) {
    await code.open("model.mata");
    await code.command("fa: Convert to .fa");
    await becomes(() => code.text(), /q0 +a +-> q1/);
  },

  async "a FASTA file is left alone"({ code }) {
    await code.open("genome.fa");
    await becomes(() => code.language.innerText(), /Plain Text/);
    assert.deepEqual(await code.squiggles("error"), []);
    await code.press("Delete");
    await becomes(() => code.language.innerText(), /^\s*fa\s*$/);
  },

  async "fa blocks in Markdown are highlighted"({ code }) {
    await code.open("notes.md");
    const tokens = code.editor.locator(".view-line", { hasText: "Both" }).locator("span span");
    await becomes(async () => (await tokens.allTextContents()).some((text) => text.trim() === "let"), true);
  },

  async "the Markdown preview colours fa blocks, and draws their automata"({ code }) {
    await code.open("notes.md");
    await code.command("Markdown: Open Preview to the Side");
    const page = code.webview();
    await becomes(
      () => page.locator(".hljs-keyword").allTextContents(),
      ["let", "dfa", "start", "accept", "nfa", "start"],
    );
    assert.deepEqual(await page.locator(".fa-diagram .state").allTextContents(), ["even", "odd"]);
    assert.deepEqual(await page.locator(".hljs-comment").allTextContents(), ["# <b>odd</b>"]);
    await code.goTo("odd  a -> even‸");
    await code.keyboard.insertText("\nodd b ->");
    await page.getByText(/^Odd, line 16: .* last good picture/).waitFor();
    assert.equal(await page.locator(".fa-diagram .state").count(), 2);
  },
};
