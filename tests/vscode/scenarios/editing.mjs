// The rest of the language server, as VS Code presents it.

import assert from "node:assert/strict";
import fs from "node:fs";
import { becomes, eventually } from "../support/wait.mjs";

export default {
  async "rename changes every mention, and refuses a clash"({ code }) {
    await code.open("demo.fa");
    await code.rename("start q‸0", "none");
    await becomes(async () => (await code.text()).match(/none|q0/g), Array(5).fill("none"));
    await code.rename("start n‸one", "q1");
    await code.notices.getByText(/already/).waitFor();
    assert.match(await code.text(), /start none/);
  },

  async "the Minimize lens edits the file"({ code }) {
    await code.open("demo.fa");
    await code.lens("Minimize").first().click();
    await becomes(() => code.text(), /accept q3\n/);
  },

  async "an action is not applied once the text has changed under it"({ code, session }) {
    const file = session.file("changing.fa");
    const text = fs.readFileSync(file, "utf8");
    await code.open("changing.fa");
    const entry = await code.offer("dfa ‸M", /partial/);
    fs.writeFileSync(file, `# moved\n${text}`);
    await becomes(() => code.text(), /^# moved/);
    await code.choose(entry);
    await code.rename("dfa ‸M", "N");
    await becomes(() => code.text(), `# moved\n${text.replace("M", "N")}`);
    await eventually(async () => {
      if (!(await code.text()).includes("partial")) await code.choose(await code.offer("dfa ‸N", /partial/));
      assert.match(await code.text(), /^# moved\npartial dfa N/);
    });
  },

  async "start and accepting states look different"({ code }) {
    await code.open("demo.fa");
    await becomes(() => code.look("q0"), /700 none$/);
    await becomes(() => code.look("q3"), /400 underline$/);
    await becomes(() => code.look("q1"), /400 none$/);
  },

  async "in the light theme, states differ from symbols, and holding from failing"({ code, session }) {
    await code.open("slip.fa");
    await code.theme("Light 2026");
    await becomes(() => code.look("odd"), /^rgb\(149, 56, 0\)/);
    await becomes(() => code.look("b"), /^rgb\(10, 48, 105\)/);
    await becomes(() => code.verdicts(), ["✓ holds rgb(26, 127, 55)", '✗ fails on "aa" rgb(207, 34, 46)']);
    await code.lens("Diagram").first().click();
    await code.webview().locator(".state").first().click();
    await session.screenshot("light theme");
    await code.theme("Dark Modern");
  },

  async "a failed claim points at its repair, and a quick fix makes it"({ code, session, preview }) {
    await code.open("slip.fa");
    await code.hover("assert Ev‸enAs ==", "one edit to EvenAs makes the claim hold");
    assert.match(await code.hovered.innerText(), /slip\.fa\(8, \d+\)/);
    await session.screenshot("a repair is pointed at");
    session.configure({ "fa.repairs": false });
    await eventually(async () => {
      await code.hover("assert Ev‸enAs ==", "claim-failed");
      assert.doesNotMatch(await code.hovered.innerText(), /one edit/);
    });
    session.configure({});
    await code.hover("assert Ev‸enAs ==", "one edit to EvenAs");
    await code.press("Escape");
    await code.lens(/counterexample/).click();
    await becomes(() => preview.headings(), ["EvenAs", "Key"]);
    await code.choose(await code.offer("assert Ev‸enAs ==", /Repair EvenAs/));
    await becomes(() => code.text(), /odd +a -> even # back/);
    await becomes(() => code.squiggles("error"), []);
    await becomes(() => preview.headings(), ["EvenAs"]);
  },

  async "a diagnostic's code opens its documentation"({ code }) {
    await code.open("demo.fa");
    await code.hover("l‸ost", "unreachable-state");
    await code.hovered.getByText("unreachable-state").click();
    await code.webview().getByRole("heading", { name: "unreachable-state" }).waitFor();
  },

  async "settings apply without a restart"({ code, session }) {
    await code.open("demo.fa");
    await becomes(() => code.squiggles("warning"), [12]);
    session.configure({ "fa.lints": { "unreachable-state": "error" } });
    await becomes(() => code.squiggles("error"), [12, 18, 19, 25]);
    session.configure({ "fa.lints": {} });
    await becomes(() => code.squiggles("error"), [18, 19, 25]);
  },

  async "descriptions and proofs are checked as they are typed"({ code, preview }) {
    await code.open("described.fa");
    await becomes(() => code.squiggles("error"), [7, 8]);
    await code.hover("Mine ‸== Task", /count\(w, 1\) is 0/);
    await code.goTo("by pumping 0^p 1^p 0‸");
    await code.press("Backspace", "Backspace");
    await becomes(() => code.squiggles("error"), [7]);
    await code.lens("Diagram").first().click();
    await becomes(async () => (await preview.states()).length, 3);
    await code.goTo("let Bal‸anced");
    await preview.page.getByText("It is not regular; its hover has the proof.").waitFor();
  },

  async "an untitled document is checked and drawn"({ code, preview }) {
    await code.command("fa: Open a Sample");
    await becomes(() => code.squiggles("error"), [18]);
    await code.lens("Diagram").first().click();
    await becomes(() => preview.states(), ["q0", "q1", "q2", "q3"]);
  },
};
