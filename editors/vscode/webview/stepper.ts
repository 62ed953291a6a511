// The word, and how much of it has been read.

import { count, element, iconButton, setIcon, setMessage } from "./dom";
import type { Scene, Words } from "./scene";
import { clamp } from "./viewport";
import type { WordList } from "./wordList";

const PLAY_INTERVAL_MS = 700;
/** Of a longer word, the tape holds this many symbols on each side of the position. */
const TAPE_REACH = 100;

export interface StepperEvents {
  word(word: string | undefined): void;
  step(): void;
  closeClaim(): void;
}

export class Stepper {
  readonly root: HTMLElement;
  /** How many symbols have been read. */
  position = 0;
  private symbols: string[] | undefined;
  /** The place of the first symbol that the alphabet lacks. */
  private outside: number | undefined;
  private words: Words | undefined;
  private isClaim = false;
  /** A word that is being typed is shown at its end, and one that was entered at its start. */
  private landing: "start" | "end" = "end";
  private player: number | undefined;

  private readonly input = element("input", {
    type: "text",
    ariaLabel: "Word",
    placeholder: "Type a word, then Enter to step through it",
    spellcheck: false,
    autocomplete: "off",
  });
  private readonly claim = element("p", { className: "claim" });
  private readonly problem = element("p", { className: "word-problem", role: "alert" });
  private readonly tape = element("div", { className: "tape", tabIndex: 0, role: "slider", ariaLabel: "Symbols read" });
  private readonly progress = element("span", { className: "progress" });
  private readonly playButton = iconButton("play", "Play", "Space", () => this.togglePlay());
  private readonly closeButton: HTMLButtonElement;
  private readonly controls: HTMLElement;

  constructor(
    list: WordList,
    private readonly events: StepperEvents,
  ) {
    this.closeButton = iconButton("close", "Close the counterexample", "Escape", () => events.closeClaim());
    this.controls = element(
      "div",
      { className: "controls" },
      iconButton("first", "To the start", "Home", () => this.goTo(0)),
      iconButton("back", "Step back", "Left", () => this.stepBy(-1)),
      this.playButton,
      iconButton("forward", "Step forward", "Right", () => this.stepBy(1)),
      iconButton("last", "To the end", "End", () => this.goTo(Infinity)),
    );
    this.root = element(
      "footer",
      {},
      list.root,
      element("div", { className: "row" }, this.input, list.toggle, this.claim, this.closeButton),
      this.problem,
      element("div", { className: "row run" }, this.tape, this.progress, this.controls),
    );
    this.input.addEventListener("input", () => {
      this.landing = "end";
      events.word(this.input.value || undefined);
    });
    this.input.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && !event.isComposing) this.enter(this.input.value);
    });
  }

  show({ panes, words, claim, wordProblem }: Scene): void {
    const [isClaim, trace] = [claim !== undefined, panes[0]?.trace];
    const symbols = trace?.symbols;
    if (words !== this.words) this.landing = "end";
    if (this.input.value !== (words?.word ?? "")) this.input.value = words?.word ?? "";
    this.words = words;
    this.outside = isClaim ? undefined : (trace?.outside ?? undefined);
    if (JSON.stringify(symbols) !== JSON.stringify(this.symbols) || isClaim !== this.isClaim) {
      this.pause();
      this.position = isClaim || this.landing === "start" ? 0 : (symbols?.length ?? 0);
    }
    this.symbols = symbols;
    this.isClaim = isClaim;
    this.input.hidden = isClaim;
    this.input.ariaInvalid = String(wordProblem !== undefined);
    this.closeButton.hidden = !isClaim;
    setMessage(this.claim, claim);
    setMessage(this.problem, wordProblem ?? (this.outside === undefined ? undefined : `${trace?.story ?? ""}.`));
    if (wordProblem && document.activeElement === this.tape) this.input.focus();
    this.render();
  }

  focus(on: "word" | "tape"): void {
    if (on === "tape") return this.tape.focus();
    this.input.focus();
    this.input.select();
  }

  /** Backs out by one level: of a counterexample, of stepping, or of the word. */
  escape(): void {
    if (this.isClaim) return this.events.closeClaim();
    if (document.activeElement !== this.input) return this.focus("word");
    this.input.value = "";
    this.events.word(undefined);
  }

  stepBy(symbols: number): void {
    this.goTo(this.position + symbols);
  }

  goTo(position: number): void {
    this.pause();
    this.moveTo(position);
  }

  togglePlay(): void {
    if (this.player !== undefined || !this.symbols?.length) return this.pause();
    this.moveTo(this.position === this.symbols.length ? 0 : this.position + 1);
    setIcon(this.playButton, "pause", "Pause", "Space");
    this.player = window.setInterval(() => {
      this.moveTo(this.position + 1);
      if (this.position === this.symbols?.length) this.pause();
    }, PLAY_INTERVAL_MS);
  }

  private pause(): void {
    clearInterval(this.player);
    this.player = undefined;
    setIcon(this.playButton, "play", "Play", "Space");
  }

  /** Runs a word from its start. */
  enter(word: string): void {
    this.landing = "start";
    this.input.value = word;
    this.events.word(word);
    this.goTo(0);
    this.tape.focus();
  }

  private moveTo(position: number): void {
    this.position = clamp(position, 0, this.symbols?.length ?? 0);
    this.render();
    this.events.step();
  }

  private render(): void {
    const { position, symbols = [] } = this;
    const first = Math.max(position - TAPE_REACH, 0);
    const cells = symbols.slice(first, position + TAPE_REACH).map((symbol, offset) => {
      const end = first + offset + 1;
      const className = end === position ? "cell read last" : end < position ? "cell read" : "cell";
      const cell = element("span", { className, onclick: () => this.goTo(end) }, symbol === " " ? "␣" : symbol);
      cell.classList.toggle("outside", end - 1 === this.outside);
      return cell;
    });
    const head = element("span", { className: "head" });
    cells.splice(position - first, 0, head);
    if (symbols.length === 0)
      cells.push(element("span", { className: "blank" }, this.symbols ? "ε, the empty word" : "No word yet"));
    this.tape.replaceChildren(...cells);
    this.tape.scrollLeft = head.offsetLeft - this.tape.clientWidth / 2;
    this.tape.ariaValueMin = "0";
    this.tape.ariaValueMax = String(symbols.length);
    this.tape.ariaValueNow = String(position);
    this.tape.ariaValueText = `${position} of ${count(symbols.length, "symbol")} read`;
    this.progress.textContent = this.symbols ? `${position} / ${symbols.length}` : "";
    this.root.classList.toggle("idle", !this.symbols);
    for (const button of this.controls.querySelectorAll("button")) button.disabled = symbols.length === 0;
  }
}
