// The diagram and the stepper.

import assert from "node:assert/strict";
import fs from "node:fs";
import { becomes, eventually } from "../support/wait.mjs";

const THREE_AS = ["lost", "q0", "q1", "q2", "q3", "q4"];

async function showThreeAs({ code, preview }) {
  await code.open("demo.fa");
  await code.group.getByRole("button", { name: "Show Diagram" }).click();
  await becomes(() => preview.states(), THREE_AS);
}

export default {
  async "the preview follows the cursor and the text"({ code, preview }) {
    await showThreeAs({ code, preview });
    await code.goTo("start ‸p");
    await becomes(() => preview.headings(), ["EndsInA"]);
    await becomes(() => preview.page.locator(".at-cursor text").allTextContents(), ["p"]);

    await code.goTo("q a, b -> p‸");
    await code.keyboard.insertText("\nq a ->");
    await preview.problem.getByText(/^Line 21: .* This is the last good picture/).waitFor();
    assert.deepEqual(await preview.states(), ["p", "q"]);
    await code.keyboard.insertText(" extra");
    await becomes(() => preview.states(), ["extra", "p", "q"]);
    await preview.problem.waitFor({ state: "hidden" });
  },

  async "the preview stays calm while a line is typed"({ code, preview }) {
    await showThreeAs({ code, preview });
    await code.goTo("lost       a, b -> q0‸");
    const watched = await preview.problem.evaluateHandle((problem) => {
      const seen = { stirs: 0 };
      new globalThis.MutationObserver(() => seen.stirs++).observe(problem, { attributeFilter: ["hidden"] });
      return seen;
    });
    // A machine that stalls between two keys has paused, so another line is tried.
    let line = 0;
    await eventually(async () => {
      const { stirs } = await watched.jsonValue();
      await code.keyboard.type(`\nx${++line} a -> y${line}`, { delay: 100 });
      await becomes(async () => (await preview.states()).includes(`y${line}`), true);
      assert.deepEqual(await watched.jsonValue(), { stirs });
    });
  },

  async "an edge and its text lead to each other"({ code, preview }) {
    await showThreeAs({ code, preview });
    const lit = () =>
      preview.page.locator(".edge.at-cursor").evaluateAll((all) => all.map((edge) => edge.getAttribute("aria-label")));
    await code.goTo("q1         a    -‸> q2");
    await becomes(lit, ["q1 to q2, on a"]);
    await code.goTo("q0, q‸1, q2 b");
    await becomes(lit, ["q1 to q0, on b"]);
    await preview.edge("q3", "q4").locator("text").click();
    await becomes(() => code.selection(), "Ln 11, Col 15 (1 selected)");
  },

  async "long names are stacked, and laid out to fit the pane"({ code, preview }) {
    await code.open("protocol.fa");
    await code.lens("Diagram").click();
    await preview.state("waiting_").waitFor();
    await eventually(async () => {
      const [picture, frame] = [await preview.picture.boundingBox(), await preview.canvas.boundingBox()];
      assert.ok(picture.width <= frame.width && picture.height <= frame.height);
      assert.ok((await preview.state("waiting_").boundingBox()).height >= 9);
    });
  },

  async "a symbol outside the alphabet is called that"({ code, preview }) {
    await showThreeAs({ code, preview });
    await preview.word.fill("aacb");
    await preview.page.getByText("c is not in the alphabet {a, b}.").waitFor();
    await preview.page.getByText("stuck in q2: c is not in the alphabet", { exact: true }).waitFor();
  },

  async "a JFLAP file shows its diagram as it is"({ code, preview }) {
    await code.open("answer.jff");
    await code.group.getByRole("button", { name: "Show Diagram" }).click();
    await becomes(() => preview.states(), ["even", "odd"]);
    assert.ok(await preview.button("New state").isHidden());
    await code.open("model.mata");
    await becomes(() => preview.states(), ["q0", "q1"]);
    await preview.word.fill("a");
    await becomes(() => preview.lit(), ["q1 accepted"]);
  },

  async "a click on a state goes to its text, also in an outdated picture"({ code, preview }) {
    await showThreeAs({ code, preview });
    await preview.state("lost").click();
    await becomes(() => code.selection(), "Ln 12, Col 7 (4 selected)");
    await code.goTo("start q0‸");
    await code.keyboard.insertText("\n  ->");
    await preview.problem.waitFor();
    await preview.state("lost").click();
    await becomes(() => code.selection(), "Ln 13, Col 7 (4 selected)");
  },

  async "the views are as written, determinized and minimal"({ code, preview }) {
    await code.open("epsilon.fa");
    await code.lens("Diagram").click();
    await becomes(() => preview.states(), ["f", "p", "q", "s"]);
    await preview.page.getByRole("radio", { name: "Determinized" }).check();
    await becomes(async () => (await preview.states()).filter((name) => name.startsWith("{")).length, 6);
    await preview.canvas.press("3");
    await becomes(async () => (await preview.states()).length, 4);
    assert.ok(await preview.page.getByRole("radio", { name: "Minimal" }).isChecked());
  },

  async "the picture pans, zooms and is saved"({ code, preview, session }) {
    await showThreeAs({ code, preview });
    const box = () => preview.picture.boundingBox();
    const fitted = await box();
    const { mouse } = session.page;
    await mouse.move(fitted.x + 20, fitted.y - 20);
    await mouse.down();
    await mouse.move(fitted.x + 70, fitted.y + 10, { steps: 3 });
    await mouse.up();
    await becomes(async () => Math.round((await box()).x - fitted.x), 50);
    await mouse.wheel(0, -200);
    await eventually(async () => assert.ok((await box()).width > 1.2 * fitted.width));
    await code.press("0");
    await becomes(box, fitted);

    await preview.button("Save as SVG").click();
    await becomes(() => code.quickInput.inputValue(), session.file("ThreeAs.svg"));
    await session.page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
    await becomes(() => fs.readFileSync(session.file("ThreeAs.svg"), "utf8"), /^<svg [^]*>lost<[^]*<\/svg>\n$/);
  },

  async "a long picture opens legibly, and pans along with the run"({ code, preview }) {
    await code.open("long.fa");
    await code.lens("Diagram").click();
    const isInView = async (selector) => {
      const [state, frame] = [await preview.page.locator(selector).boundingBox(), await preview.canvas.boundingBox()];
      return state.height > 20 && state.x >= frame.x && state.x + state.width <= frame.x + frame.width;
    };
    await becomes(() => isInView(".state.start"), true);
    await preview.word.fill("a".repeat(90));
    await becomes(() => isInView(".state.accepting.active"), true);
  },

  async "a word is stepped by keyboard alone"({ code, preview }) {
    await code.open("epsilon.fa");
    await code.lens("Diagram").waitFor();
    await code.press("Control+Shift+v");
    await preview.word.and(preview.page.locator(":focus")).waitFor();
    await code.keyboard.type("011");
    await becomes(() => preview.lit(), ["f p q s accepted"]);
    await code.press("Enter");
    await becomes(() => preview.lit(), ["s"]);
    await code.press("ArrowRight", "ArrowRight");
    await becomes(() => preview.lit(), ["p q s"]);
    assert.match((await preview.edges("epsilon")).join(), /ε/);
    await code.press("ArrowLeft");
    await becomes(() => preview.lit(), ["s"]);
    await code.press("Space");
    await becomes(() => preview.lit(), ["f p q s accepted"]);

    await code.press("Escape");
    await code.keyboard.type("10");
    await becomes(() => preview.lit(), ["q s rejected"]);
    await code.press("Escape", "Enter");
    await becomes(() => preview.lit(), ["s rejected"]);
    await code.press("Shift+Tab", "Shift+Tab", "Shift+Tab", "ArrowDown", "Enter");
    await becomes(() => code.cursor(), "Ln 7, Col 9 (1 selected)");
  },

  async "a counterexample steps through both sides"({ code, preview }) {
    await code.open("demo.fa");
    await code.lens(/counterexample/).click();
    await becomes(() => preview.headings(), ["ThreeAs", "Guess"]);
    assert.deepEqual(await preview.tape(), [..."abaaa"]);
    await preview.page.locator(".tape:focus").waitFor();
    await code.press("ArrowRight");
    await becomes(async () => (await preview.lit()).join(" | "), /^q1 \| \S/);
    await code.press("End");
    await becomes(() => preview.lit(), ["q3 accepted", "rejected"]);
    await preview.page.getByText("stuck in q1: no move on b", { exact: true }).waitFor();

    await code.goTo("Guess = ‸b*");
    await code.keyboard.insertText("(ab)*");
    await becomes(() => preview.tape(), [..."aabaaa"]);
    await code.keyboard.insertText("(a|b)*");
    await preview.notice.getByText("The claim holds now.").waitFor();
    await becomes(() => preview.headings(), ["Guess"]);
  },

  async "names that look like markup stay text"({ code, preview }) {
    await code.open("markup.fa");
    await code.hover("partial dfa '[‸x]", '<img src="x"> [click](command:fa.showLog)');
    assert.equal(await code.hovered.locator('.rendered-markdown a, img[src="x"], script').count(), 0);

    await code.rename("start '<s‸cript>'", "'[y](command:fa.showLog)'");
    await code.notices.getByText("command:fa.showLog").waitFor();
    assert.equal(await code.notices.locator(".notification-list-item-message a").count(), 0);

    await code.lens(/counterexample/).click();
    await becomes(() => preview.headings(), ["'[x](command:fa.showLog)'"]);
    await preview.state("<script>").waitFor();
    assert.deepEqual(await preview.tape(), ["<b>"]);
    assert.equal(await preview.page.locator("body :is(a, b, img, script:not([src]))").count(), 0);
    const policy = await preview.page.locator("meta[http-equiv]").getAttribute("content");
    assert.match(policy, /^default-src 'none';/);
    assert.doesNotMatch(policy, /unsafe/);
    await preview.button("Close the counterexample").click();
    await preview.word.waitFor();
  },
};
