// Explanations, conversions, and files that are not .fa files.

import assert from "node:assert/strict";
import fs from "node:fs";
import { becomes } from "../support/wait.mjs";

export default {
  async "the Explain action opens worked steps"({ code }) {
    await code.open("epsilon.fa");
    await becomes(() => code.text(), /holds/);
    await code.choose(await code.offer("nfa Con‸tains", "Explain"));
    await code.pick("subset");
    await code
      .webview()
      .getByRole("heading", { name: /Contains/ })
      .first()
      .waitFor();
    await code.webview().getByRole("table").first().waitFor();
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
};
