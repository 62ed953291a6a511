// A list of words, one on each line, with the verdict beside each.

import type { Attempt } from "../src/protocol";
import { element } from "./dom";
import type { Scene, Words } from "./scene";

export interface ListEvents {
  list(list: string): void;
  step(word: string): void;
  record(list: string): void;
}

export class WordList {
  readonly root: HTMLElement;
  readonly toggle = element("button", { title: "Try a list of words", ariaExpanded: "false" }, "List");
  private readonly input = element("textarea", {
    ariaLabel: "List of words",
    placeholder: "A word on each line\nε is the empty word",
    spellcheck: false,
    wrap: "off",
  });
  private readonly results = element("div", { className: "results" });
  private readonly tally = element("span", { className: "tally", role: "status" });
  private readonly record = element("button", {}, "Record as claims");
  private words: Words | undefined;
  private verdicts = new Map<string, Attempt | undefined>();
  private isOpen = false;

  constructor(private readonly events: ListEvents) {
    const lines = element("div", { className: "lines" }, this.input, this.results);
    const foot = element("div", { className: "row" }, this.tally, this.record);
    this.root = element("div", { className: "word-list", hidden: true }, lines, foot);
    this.toggle.onclick = () => {
      this.isOpen = !this.isOpen;
      this.render();
      if (this.isOpen) this.input.focus();
    };
    this.record.onclick = () => events.record(this.input.value);
    this.input.oninput = () => {
      this.render();
      events.list(this.input.value);
    };
  }

  show({ words, listed = [], attempts = [] }: Scene): void {
    if (words !== this.words) this.input.value = words?.list ?? "";
    this.words = words;
    this.verdicts = new Map(listed.map((word, index) => [word, attempts[index]]));
    this.render();
  }

  private render(): void {
    this.toggle.hidden = !this.words;
    this.toggle.ariaExpanded = String(this.isOpen);
    this.root.hidden = !this.isOpen || !this.words;
    const lines = this.input.value.split("\n");
    this.input.rows = Math.max(lines.length + 1, 3);
    const focused = [...this.results.children].findIndex((row) => row === document.activeElement);
    this.results.replaceChildren(...lines.map((word) => this.row(word)));
    (this.results.children[focused] as HTMLElement | undefined)?.focus();
    const counted = (accepted: boolean): number =>
      lines.filter((word) => this.verdicts.get(word)?.accepted === accepted).length;
    this.record.disabled = counted(true) + counted(false) === 0;
    this.tally.textContent = this.record.disabled ? "" : `${counted(true)} accepted, ${counted(false)} rejected`;
  }

  private row(word: string): HTMLElement {
    const attempt = this.verdicts.get(word);
    if (!attempt) return element("div");
    const verdict = typeof attempt.accepted !== "boolean" ? "unknown" : attempt.accepted ? "accepted" : "rejected";
    const story = attempt.outside ? attempt.story.replace(/^`(.*?)` /, "$1 ") : attempt.story;
    return element(
      "button",
      {
        title: `${story}\nClick to step through it.`,
        ariaLabel: `${word}: ${verdict}`,
        onclick: () => this.events.step(word),
      },
      element("span", { className: verdict }, verdict),
      element("span", { className: "story" }, story),
    );
  }
}
