// Editing in the diagram, and the list of words.

import assert from "node:assert/strict";
import fs from "node:fs";
import { becomes, eventually } from "../support/wait.mjs";

async function sketch({ code, preview }, definition, states) {
  await code.open("sketch.fa");
  await code.goTo(`nfa ‸${definition}`);
  await code.group.getByRole("button", { name: "Show Diagram" }).click();
  await becomes(() => preview.states(), states);
}

export default {
  async "a transition is dragged, labelled, and undone in one step"({ code, preview, session }) {
    await sketch({ code, preview }, "Lines", ["p", "q"]);
    const before = await code.text();
    await preview.drag(session.page.mouse, "q", "p");
    await preview.prompt.fill("c");
    await code.press("Enter");
    await preview.notice.getByText(/not in the alphabet/).waitFor();
    await session.screenshot("a label is refused");
    await preview.prompt.fill("a,b");
    await code.press("Enter");
    await becomes(() => code.text(), /p a +-> q\n {2}q a, b -> p\n/);
    await preview.edge("q", "p").and(preview.page.locator(".selected:focus")).waitFor();

    await preview.drag(session.page.mouse, "q", "q");
    await preview.prompt.fill("b");
    await code.press("Enter");
    await preview.edge("q", "q").waitFor({ state: "attached" });
    await code.press("Control+z");
    await preview.edge("q", "q").waitFor({ state: "detached" });
    assert.match(await code.text(), /q a, b -> p\n\}/);
    await code.group.locator(".tab.active").click();
    await code.press("Control+z");
    await becomes(() => code.text(), before);
  },

  async "states are added, marked, renamed and deleted with the pointer"({ code, preview }) {
    await sketch({ code, preview }, "Lines", ["p", "q"]);
    await preview.canvas.dblclick({ position: { x: 30, y: 30 } });
    await becomes(() => preview.states(), ["p", "q", "q0"]);
    await preview.button("Accept").click();
    await preview.button("q0, accepting").waitFor();
    await preview.state("q0").dblclick();
    await preview.prompt.fill("done");
    await code.press("Enter");
    await becomes(() => code.text(), /states p, q, done\n {2}start p\n {2}accept done\n/);
    await becomes(() => preview.states(), ["done", "p", "q"]);
    await preview.state("q").click();
    await preview.button("Delete").click();
    await becomes(() => code.text(), /states p, done\n {2}start p\n {2}accept done\n\}/);
  },

  async "a table is edited in its diagram by keyboard alone"({ code, preview }) {
    await sketch({ code, preview }, "Table", ["s", "t"]);
    const selected = () => preview.page.locator(".selected:focus").getAttribute("aria-label");
    const answer = async (text) => {
      await preview.prompt.waitFor();
      await code.keyboard.type(text);
      await code.press("Enter");
    };
    await preview.canvas.focus();
    await code.press("ArrowDown", "ArrowDown", "t", "n");
    await answer("b");
    await becomes(selected, "q0");
    await code.press("a", "s");
    await becomes(selected, "q0, start, accepting");
    await code.press("t", "ArrowDown", "Enter");
    await answer("a");
    await becomes(selected, "q0 to s, on a");
    await code.press("F2");
    await answer("b");
    await becomes(selected, "q0 to s, on b");
    await code.press("ArrowDown", "e");
    await becomes(selected, "s to t, on a");
    await code.press("Delete");
    const rows = async () =>
      (await code.text())
        .split("\n")
        .slice(10, 13)
        .map((row) => row.replace(/ +/g, " "));
    await becomes(rows, [" | -> s | | |", " | t | | q0 |", " | -> * q0 | | s |"]);
  },

  async "keys that outrun the server wait for it, also after an undo, and Ctrl+S saves"({ code, preview, session }) {
    fs.writeFileSync(session.file("blank.fa"), "dfa M {\n}\n");
    await code.open("blank.fa");
    await code.lens("Diagram").click();
    await preview.page.getByText("Double-click to add a state.").waitFor();
    await preview.canvas.focus();
    await code.press("n", "t", "n", "a", "Enter", "a", "F2", "e", "n", "d", "Enter", "n");
    await becomes(() => code.text(), /states q0, end, q1\n {2}start q0\n {2}accept end\n {2}q0 a -> end\n/);
    await preview.button("q1").and(preview.page.locator(":focus")).waitFor();
    await code.press("Control+z");
    await becomes(() => preview.states(), ["end", "q0"]);
    await preview.canvas.and(preview.page.locator(":focus")).waitFor();
    await code.press("ArrowDown", "a", "Control+s");
    await becomes(() => fs.readFileSync(session.file("blank.fa"), "utf8"), /accept end, q0\n/);
  },

  async "a list of words is run, and recorded as claims"({ code, preview, session }) {
    await code.open("slip.fa");
    await code.lens("Diagram").first().click();
    await preview.button("List").click();
    await code.keyboard.type("bb\nε\naba\n\nabc\nb");
    const verdicts = () => preview.page.locator(".results button span:first-child").allTextContents();
    await becomes(verdicts, ["accepted", "accepted", "rejected", "rejected", "accepted"]);
    await preview.page.getByText("c is not in the alphabet {a, b}").waitFor();
    await preview.button("aba: rejected").click();
    await becomes(() => preview.tape(), [..."aba"]);
    await preview.button("Record as claims").click();
    await becomes(() => code.text(), /\}\n\nassert EvenAs accepts "", "b"\nassert EvenAs rejects "aba"\n/);
    await preview.notice.getByText("Recorded 3 words, and left out 1").waitFor();
    await session.screenshot("a list of words");

    await code.goTo("let K‸ey");
    await becomes(() => preview.headings(), ["Key"]);
    assert.deepEqual([await preview.word.inputValue(), await preview.list.inputValue()], ["", ""]);
    await code.goTo("dfa Ev‸enAs");
    await becomes(() => preview.word.inputValue(), "aba");
    await eventually(async () => assert.equal((await verdicts()).length, 5));
  },
};
