// The preview's page, the same in every editor: its parts, and its keys.

import type { Context } from "../src/preview/messages";
import type { Change, Edited, Frame, View } from "../src/protocol";
import { messageOf, sentence } from "../src/sentence";
import { Director, type Stage } from "./director";
import { element, setMessage } from "./dom";
import { type Host, ask } from "./host";
import { PaneView } from "./pane";
import type { Item } from "./picture";
import { type Obstacle, type Scene, type Words, wordsOf } from "./scene";
import { Stepper } from "./stepper";
import type { Viewport } from "./viewport";
import { WordList } from "./wordList";

const VIEWS: [View, string][] = [
  ["written", "As written"],
  ["determinized", "Determinized"],
  ["minimal", "Minimal"],
];
const NOTICE_MS = 6000;
/** The room for a picture is rounded to this, so that dragging the pane's edge does not lay it out at every pixel. */
const ROOM_STEP = 60;
/** What a pane's heading and margins take. */
const PANE_FRAME = { width: 24, height: 60 };

export class Page implements Stage {
  private readonly director: Director;
  private readonly stepper: Stepper;
  private readonly list: WordList;
  private readonly stage = element("main");
  private readonly problem = element("button", { className: "problem", hidden: true });
  private readonly notice = element("p", { className: "notice", role: "status", hidden: true });
  private readonly announcer = element("p", { className: "announcer", role: "status" });
  private readonly explain = element("button", { className: "plain" }, "Explain…");
  private readonly choices = VIEWS.map(([view, label], index) => {
    const radio = element("input", { type: "radio", name: "view", value: view, onchange: () => this.setView(view) });
    return { radio, label: element("label", { title: `${label} (${index + 1})` }, radio, label) };
  });
  private scene: Scene = { panes: [] };
  private subject: string | undefined;
  private panes: PaneView[] = [];
  private wantedFocus: "word" | "tape" | undefined;
  private shownRun: Context["run"];
  private noticeVersion: number | undefined;
  private noticeTimer: number | undefined;
  /** Each edit waits for the one before, since it is worked out on the text that that leaves. */
  private edits: Promise<unknown> = Promise.resolve();

  constructor(private readonly host: Host) {
    this.director = new Director(host, this);
    this.list = new WordList({
      list: (list) => this.type({ list }),
      step: (word) => this.stepper.enter(word),
      record: (list) => void this.edit({ kind: "recordWords", words: wordsOf(list) }),
    });
    this.stepper = new Stepper(this.list, {
      word: (word) => this.type({ word }),
      closeClaim: () => {
        this.wantedFocus = "word";
        host.tell({ type: "closeClaim" });
      },
      step: () => this.light(true),
    });
    this.explain.onclick = () =>
      host.tell({ type: "explain", name: this.director.pinned, word: this.scene.words?.word });

    const labels = this.choices.map(({ label }) => label);
    const views = element("div", { className: "views", role: "radiogroup", ariaLabel: "View" }, ...labels);
    const messages = element("div", { className: "messages", ariaLive: "polite" }, this.notice, this.problem);
    const middle = element("div", { className: "middle" }, this.stage, messages);
    document.body.append(element("nav", {}, views, this.explain), middle, this.stepper.root, this.announcer);
    this.show({ panes: [] }, "");
    // On the document, so that a key which we take never reaches the editor's own listener on the window.
    document.addEventListener("keydown", (event) => this.key(event));
    // A picture that is redrawn while the editor has the focus, as in an undo, takes its focused state with it.
    window.addEventListener("focus", () => {
      if (document.activeElement === document.body) this.stage.querySelector<HTMLElement>(".canvas")?.focus();
    });
    let room = "";
    new ResizeObserver(() => {
      if (room !== (room = JSON.stringify(this.room(1))) && this.panes.length > 0) this.director.refresh();
    }).observe(this.stage);
  }

  follow(context: Context): void {
    if (context.pointing !== this.director.context.pointing && !document.hasFocus()) {
      this.panes.forEach((pane) => pane.editor.select(undefined));
    }
    // A notice is about the text that follows it, and not about any later one.
    if (context.version !== (this.noticeVersion ??= context.version)) this.say(undefined);
    this.director.follow(context);
  }

  /** Takes effect with the next scene. */
  focus(on: "word" | "tape"): void {
    this.wantedFocus = on;
  }

  /** The host is gone. */
  end(problem: string): void {
    this.director.stop();
    this.obstruct({ problem });
  }

  room(panes: number): Frame["room"] {
    const isSideBySide = window.innerWidth >= 2 * window.innerHeight;
    const round = (length: number): number => Math.max(Math.round(length / ROOM_STEP), 1) * ROOM_STEP;
    return {
      width: round(this.stage.clientWidth / (isSideBySide ? panes : 1) - PANE_FRAME.width),
      height: round(this.stage.clientHeight / (isSideBySide ? 1 : panes) - PANE_FRAME.height),
    };
  }

  show(scene: Scene, subject: string): void {
    this.scene = scene;
    if (subject !== this.subject) {
      const hadFocus = document.hasFocus() && this.stage.contains(document.activeElement);
      this.subject = subject;
      this.panes = scene.panes.map((_, index) => this.newPane(index));
      this.stage.replaceChildren(...this.panes.map((pane) => pane.root));
      if (hadFocus) this.stage.querySelector<HTMLElement>(".canvas")?.focus();
    }
    document.body.classList.toggle("empty", this.panes.length === 0);
    for (const { radio } of this.choices) radio.checked = radio.value === this.director.view;
    this.explain.hidden = !this.host.explains || !scene.words;
    const { position } = this.stepper;
    this.stepper.show(scene);
    this.list.show(scene);
    scene.panes.forEach((pane, index) => this.panes[index]?.show(pane));
    const { run } = this.director.context;
    if (run && JSON.stringify(run) !== JSON.stringify(this.shownRun)) this.stepper.goTo(run.read);
    this.shownRun = run;
    this.light(this.stepper.position !== position);
    if (this.wantedFocus && this.panes.length > 0) this.stepper.focus(this.wantedFocus);
    this.wantedFocus = undefined;
  }

  obstruct(obstacle: Obstacle | undefined): void {
    const { problem, range } = obstacle ?? {};
    setMessage(this.problem, problem && this.panes.length > 0 ? `${problem} This is the last good picture.` : problem);
    this.problem.disabled = !range;
    this.problem.onclick = () => range && this.host.tell({ type: "reveal", range, takesFocus: true });
  }

  say(notice: string | undefined, lasts = false): void {
    setMessage(this.notice, notice);
    this.noticeVersion = undefined;
    clearTimeout(this.noticeTimer);
    if (!lasts) this.noticeTimer = window.setTimeout(() => setMessage(this.notice, undefined), NOTICE_MS);
  }

  setBusy(isBusy: boolean): void {
    this.stage.ariaBusy = String(isBusy);
  }

  private newPane(index: number): PaneView {
    const diagram = (): Scene["panes"][number]["diagram"] | undefined => this.scene.panes[index]?.diagram;
    return new PaneView({
      jump: (item, takesFocus) => void this.jump(diagram()?.name, item, takesFocus),
      edit: (change) => this.edit(change),
      hint: (hint, lasts) => this.say(hint, lasts),
      save: () => {
        const { name = "", view = "written", svg = "" } = diagram() ?? {};
        this.host.tell({ type: "save", name: view === "written" ? name : `${name}-${view}`, svg });
      },
    });
  }

  private setView(view: View): void {
    this.director.view = view;
    this.host.tell({ type: "view", view });
    this.director.refresh();
  }

  private type(typed: Partial<Words>): void {
    if (this.scene.words) Object.assign(this.scene.words, typed);
    this.director.refresh();
  }

  private async jump(name: string | undefined, { state, target }: Item, takesFocus: boolean): Promise<void> {
    const range = await ask(this.host, "fa/locate", { name, state, target }).catch(() => null);
    if (range) this.host.tell({ type: "reveal", range, takesFocus });
  }

  /** Has the server make an edit. If it refuses, says why and gives nothing. */
  private edit(change: Change): Promise<Edited | undefined> {
    const { diagram } = this.scene.panes[0] ?? {};
    const name = diagram?.editable ? diagram.name : this.director.pinned;
    const done = this.edits.then(async () => {
      try {
        const edited = await ask(this.host, "fa/edit", { name, change });
        if (!edited) throw new Error("this automaton is no longer in the file");
        this.say(edited.remark ? sentence(edited.remark) : undefined);
        await this.director.catchUp();
        return edited;
      } catch (error) {
        this.say(sentence(messageOf(error)));
        return undefined;
      }
    });
    return (this.edits = done);
  }

  private light(hasMoved: boolean): void {
    const description = this.panes.map((pane) => pane.light(this.stepper.position)).join(". ");
    if (this.announcer.textContent !== description) this.announcer.textContent = description;
    if (hasMoved) this.panes.forEach((pane) => pane.revealActive());
  }

  /** Acts on the pane that has the focus, or else on all. */
  private onViewports(act: (viewport: Viewport) => void): () => void {
    return () => {
      const focused = this.panes.filter((pane) => pane.root.contains(document.activeElement));
      for (const pane of focused.length > 0 ? focused : this.panes) act(pane.viewport);
    };
  }

  private key(event: KeyboardEvent): void {
    if (event.altKey || event.isComposing || event.defaultPrevented || belongsToControl(event)) return;
    const { stepper } = this;
    const order = (type: "undo" | "redo" | "write") => () => void this.edits.then(() => this.host.tell({ type }));
    const actions: Record<string, () => void> = {
      ArrowLeft: () => stepper.stepBy(-1),
      ArrowRight: () => stepper.stepBy(1),
      Home: () => stepper.goTo(0),
      End: () => stepper.goTo(Infinity),
      " ": () => stepper.togglePlay(),
      Escape: () => stepper.escape(),
      "+": this.onViewports((viewport) => viewport.zoom(1)),
      "=": this.onViewports((viewport) => viewport.zoom(1)),
      "-": this.onViewports((viewport) => viewport.zoom(-1)),
      "0": this.onViewports((viewport) => viewport.fit()),
      "Shift+ArrowLeft": this.onViewports((viewport) => viewport.pan(-1, 0)),
      "Shift+ArrowRight": this.onViewports((viewport) => viewport.pan(1, 0)),
      "Shift+ArrowUp": this.onViewports((viewport) => viewport.pan(0, -1)),
      "Shift+ArrowDown": this.onViewports((viewport) => viewport.pan(0, 1)),
      "Control+z": order("undo"),
      "Control+Shift+z": order("redo"),
      "Control+y": order("redo"),
      "Control+s": order("write"),
      ...Object.fromEntries(this.choices.map(({ radio }, index) => [index + 1, () => radio.click()])),
    };
    const action = actions[nameOf(event)];
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }
}

function nameOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  if (ctrlKey || metaKey) return `Control+${shiftKey ? "Shift+" : ""}${key.toLowerCase()}`;
  return shiftKey && key.startsWith("Arrow") ? `Shift+${key}` : key;
}

/** Whether a key has a meaning of its own in the control that it was pressed in. */
function belongsToControl(event: KeyboardEvent): boolean {
  const { target, key } = event;
  if (nameOf(event) === "Control+s") return false;
  if (target instanceof HTMLButtonElement) return key === " ";
  if (target instanceof HTMLInputElement && target.type === "radio") return key.startsWith("Arrow");
  return (target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement) && key !== "Escape";
}
