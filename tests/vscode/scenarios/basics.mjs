// The main job. These also serve as the check of an installed package.

import assert from "node:assert/strict";
import { becomes, eventually } from "../support/wait.mjs";

export default {
  async "faults are underlined"({ code }) {
    await code.open("demo.fa");
    await becomes(() => code.squiggles("error"), [18, 19, 25]);
    await becomes(() => code.squiggles("warning"), [12]);
    await code.hover("assert ThreeAs ‸== Guess", /"abaaa" is accepted by ThreeAs/);
    await becomes(async () => (await code.hovered.innerText()).match(/"abaaa" is accepted|Loading/g)?.length, 1);
  },

  async "completion opens by itself in a claim"({ code }) {
    await code.open("demo.fa");
    await code.goTo("assert ThreeAs == Guess‸");
    await code.keyboard.type("\nassert Thr", { delay: 120 });
    await code.editor.locator(".suggest-widget .monaco-list-row", { hasText: "ThreeAs" }).first().waitFor();
  },

  async "a hover has the language and the picture"({ code }) {
    await code.open("demo.fa");
    await code.hover("dfa Three‸As", "Words with three a's in a row.");
    const picture = code.hovered.locator('img[src^="data:image/svg+xml"]');
    await eventually(async () => assert.ok((await picture.evaluate((image) => image.naturalWidth)) > 200));
  },

  async "the quick fix minimizes"({ code }) {
    await code.open("demo.fa");
    await becomes(() => code.squiggles("info"), [4]);
    await becomes(() => code.squiggles("error"), [18, 19, 25]);
    await code.choose(await code.offer("dfa Three‸As", /Minimize \(6 → 4 states\)/));
    await becomes(() => code.text(), /in a row\.\ndfa ThreeAs \{\n {2}start q0\n {2}accept q3\n/);
    assert.doesNotMatch(await code.text(), /q4|lost/);
    assert.match(await code.text(), /\n {2}q0 {9}a {4}-> q1\n/);
    await becomes(() => code.squiggles("warning"), []);
  },
};
