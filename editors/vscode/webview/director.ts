// Decides what the page shows: the definition at the cursor, a counterexample, or the last good picture over an error.

import type { Context } from "../src/preview/messages";
import type { Frame, View } from "../src/protocol";
import { messageOf, sentence } from "../src/sentence";
import type { Host } from "./host";
import { type Obstacle, type Request, type Scene, type Words, counterexample, definition, mendedSide } from "./scene";

/** Every line is broken while it is being typed, so an error shows only once typing has paused this long. */
const LASTING_MS = 1500;

export interface Stage {
  room(panes: number): Frame["room"];
  /** `subject` stays the same while one thing is edited. */
  show(scene: Scene, subject: string): void;
  obstruct(obstacle: Obstacle | undefined): void;
  say(notice: string): void;
  setBusy(isBusy: boolean): void;
}

export class Director {
  view: View = "written";
  context: Context = { version: 0, pointing: 0, isClaim: false };
  /** The automaton that mended a claim. It is shown in place of the one at the cursor, until the user points elsewhere. */
  pinned: string | undefined;
  /** The last good scene, and what it was made for. */
  private last: { scene: Scene; context: Context; frame: Frame } | undefined;
  private isObstructed = false;
  private editedAt = -Infinity;
  private timer: number | undefined;
  private shown = Promise.resolve();
  private work = new AbortController();
  /** By file and definition. */
  private readonly words = new Map<string, Words>();

  constructor(
    private readonly host: Host,
    private readonly stage: Stage,
  ) {}

  follow(context: Context): void {
    const before = this.context;
    this.context = context;
    if (context.view && context.view !== before.view) this.view = context.view;
    if (context.document === before.document && context.version !== before.version) this.editedAt = performance.now();
    if (context.isClaim && !before.isClaim) this.pinned = undefined;
    if (context.pointing !== before.pointing || context.document !== before.document) {
      this.pinned = undefined;
      // A claim that cannot be shown is let go at the first move that is not typing.
      if (this.isObstructed && context.isClaim && before.isClaim) this.host.tell({ type: "closeClaim" });
    }
    this.refresh();
  }

  /** Ends once the page shows the text as it is now. */
  async catchUp(): Promise<void> {
    this.refresh();
    for (let awaited; awaited !== this.shown;) await (awaited = this.shown);
  }

  refresh(): void {
    this.stop();
    const { signal } = (this.work = new AbortController());
    this.stage.setBusy(true);
    const frame = { view: this.view, room: this.stage.room(this.context.isClaim ? 2 : 1) };
    this.shown = this.find({ host: this.host, frame, signal })
      .catch((error: unknown): Obstacle => ({ problem: sentence(messageOf(error)) }))
      .then((outcome) => {
        if (signal.aborted || !outcome) return;
        this.stage.setBusy(false);
        if ("problem" in outcome) this.meet(outcome);
        else this.present(outcome, frame);
      });
  }

  stop(): void {
    this.work.abort();
    clearTimeout(this.timer);
  }

  /** Nothing, if the host is about to send another context. */
  private async find(request: Request): Promise<Scene | Obstacle | undefined> {
    const { context, last } = this;
    if (context.document === undefined) return { problem: "Open a .fa file to see its diagrams." };
    if (!context.isClaim) {
      const outcome = await definition(request, this.pinned, (name) => this.wordsFor(name));
      if (this.pinned === undefined || !("problem" in outcome) || outcome.name !== undefined) return outcome;
      this.pinned = undefined;
      return this.find(request);
    }
    const outcome = await counterexample(request);
    const wasFailing = last?.context.isClaim && last.context.version !== context.version;
    if (!("problem" in outcome) || !outcome.holds || !wasFailing) return outcome;
    this.pinned = await mendedSide({ ...request, frame: last.frame }, last.scene);
    this.stage.say("The claim holds now.");
    this.host.tell({ type: "closeClaim" });
    return undefined;
  }

  private wordsFor(name: string): Words {
    const key = JSON.stringify([this.context.document, name]);
    const words = this.words.get(key) ?? { list: "" };
    const { word } = this.context.run ?? {};
    if (word !== undefined && this.last?.context.run?.word !== word) words.word = word;
    this.words.set(key, words);
    return words;
  }

  private present(scene: Scene, frame: Frame): void {
    this.last = { scene, context: this.context, frame };
    this.isObstructed = false;
    this.stage.obstruct(undefined);
    this.stage.show(scene, JSON.stringify([this.context.document, scene.panes.map(({ label }) => label), frame.view]));
  }

  private meet(obstacle: Obstacle): void {
    if (!this.standsIn(obstacle)) {
      this.last = undefined;
      this.stage.show({ panes: [] }, "");
    }
    const report = (): void => {
      this.isObstructed = true;
      this.stage.obstruct(obstacle);
    };
    const wait = this.isObstructed ? 0 : this.editedAt + LASTING_MS - performance.now();
    if (wait > 0) this.timer = window.setTimeout(report, wait);
    else report();
  }

  /** Whether the last good scene is of what is now broken. An edit that breaks it may have changed its name. */
  private standsIn({ name, holds }: Obstacle): boolean {
    const { last, context } = this;
    if (!last || holds || last.context.document !== context.document || last.frame.view !== this.view) return false;
    if (last.context.isClaim !== context.isClaim) return false;
    return last.context.version !== context.version || name === undefined || name === last.scene.panes[0]?.label;
  }
}
