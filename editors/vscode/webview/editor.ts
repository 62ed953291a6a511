// Choosing and editing in a picture, by pointer, by key or from the toolbar. The picture itself is never changed: each
// gesture asks for an edit to the text, and a new picture follows.

import type { Change, Edited } from "../src/protocol";
import { Connector } from "./connector";
import { element } from "./dom";
import type { Item, Picture } from "./picture";
import { prompt } from "./prompt";
import { TypeAhead } from "./typeAhead";
import type { Viewport } from "./viewport";

const READ_ONLY = "Only a `dfa` or an `nfa` of this .fa file can be edited here, in the view As written.";

export interface EditorEvents {
  jump(item: Item, takesFocus: boolean): void;
  /** Ends once the new picture is shown. Gives nothing if the change is refused. */
  edit(change: Change): Promise<Edited | undefined>;
  /** A hint that `lasts` stays until the next one. */
  hint(hint: string | undefined, lasts: boolean): void;
}

interface Tool {
  label: string;
  help: string;
  keys: [string, ...string[]];
  /** What must be selected. */
  needs: "nothing" | "state" | "anything";
  run(item: Item): void;
}

export class Editor {
  readonly toolbar = element("div", { className: "toolbar", role: "toolbar", ariaLabel: "Edit", hidden: true });
  private readonly connector: Connector;
  private readonly typeAhead: TypeAhead;
  private readonly buttons = new Map<Tool, HTMLButtonElement>();
  private picture: Picture | undefined;
  private selected: Item | undefined;

  private readonly tools: Tool[] = [
    {
      label: "New state",
      help: "Add a state; or double-click the background",
      keys: ["N"],
      needs: "nothing",
      run: () => this.addState(),
    },
    {
      label: "Transition",
      help: "Add a transition; or drag from a state",
      keys: ["T"],
      needs: "state",
      run: ({ state }) => this.beginTransition(state),
    },
    {
      label: "Start",
      help: "Make it a start state",
      keys: ["S"],
      needs: "state",
      run: ({ state }) => void this.change({ kind: "toggleStart", state }),
    },
    {
      label: "Accept",
      help: "Make it accept, or not",
      keys: ["A"],
      needs: "state",
      run: ({ state }) => void this.change({ kind: "toggleAccepting", state }),
    },
    {
      label: "Rename",
      help: "Change the name or the label; or double-click it",
      keys: ["F2", "R"],
      needs: "anything",
      run: (item) => this.rename(item),
    },
    {
      label: "Delete",
      help: "Delete the state or the edge",
      keys: ["Delete", "Backspace"],
      needs: "anything",
      run: (item) => this.remove(item),
    },
  ];

  constructor(
    private readonly pane: HTMLElement,
    private readonly canvas: HTMLElement,
    private readonly viewport: Viewport,
    private readonly events: EditorEvents,
  ) {
    this.connector = new Connector(canvas, (from, to, at) => this.askLabel(from, to, at));
    this.typeAhead = new TypeAhead(pane);
    for (const tool of this.tools) {
      const title = `${tool.help} (${tool.keys[0]})`;
      const button = element(
        "button",
        { title, ariaKeyShortcuts: tool.keys[0], onclick: () => this.use(tool) },
        tool.label,
      );
      this.buttons.set(tool, this.toolbar.appendChild(button));
    }
    canvas.addEventListener("click", (event) => this.click(event));
    canvas.addEventListener("dblclick", (event) => this.doubleClick(event));
    canvas.addEventListener("keydown", (event) => this.key(event));
  }

  show(picture: Picture, takesFocus: boolean): void {
    this.picture = picture;
    this.connector.show(picture);
    this.toolbar.hidden = !picture.diagram.editable;
    this.select(this.selected, takesFocus);
  }

  /** An item that is not drawn yet stays chosen, and shows once it is. */
  select(item: Item | undefined, takesFocus = false): void {
    this.selected = item;
    const group = this.picture?.groupOf(item);
    this.canvas.querySelector(".selected")?.classList.remove("selected");
    group?.classList.add("selected");
    for (const [{ needs }, button] of this.buttons) {
      button.disabled = needs !== "nothing" && (!group || (needs === "state" && item?.target !== undefined));
    }
    if (!takesFocus) return;
    (group ?? this.canvas).focus({ preventScroll: true });
    this.viewport.reveal(group);
  }

  private use(tool: Tool): void {
    this.select(this.selected, true);
    if (tool.needs === "nothing") tool.run({ state: "" });
    else if (this.selected && (tool.needs === "anything" || this.selected.target === undefined))
      tool.run(this.selected);
  }

  private async change(change: Change, next = this.selected): Promise<boolean> {
    const edited = await this.typeAhead.during(this.events.edit(change));
    if (edited) this.select(typeof edited.state === "string" ? { state: edited.state } : next, document.hasFocus());
    return edited !== undefined;
  }

  private addState(): void {
    if (this.connector.source === undefined) void this.change({ kind: "addState" });
    else this.connector.finish(undefined);
  }

  private remove({ state, target }: Item): void {
    if (target === undefined) void this.change({ kind: "delete", state });
    else void this.change({ kind: "disconnect", from: state, to: target }, { state });
  }

  private beginTransition(from: string): void {
    this.connector.begin(from);
    this.events.hint("Choose the target: click a state, or use Up, Down and Enter. N makes a new one.", true);
  }

  private askLabel(from: string, to: string | undefined, at: DOMPoint): void {
    const target = to === undefined ? "a new state" : to === from ? "itself" : to;
    this.events.hint(`From ${from} to ${target}. Type the label, then Enter.`, true);
    const next = to === undefined ? undefined : { state: from, target: to };
    this.ask(at, "Label", "", (label) => this.change({ kind: "connect", from, to, label }, next));
  }

  private rename(item: Item): void {
    const [{ state, target }, { picture }] = [item, this];
    if (!picture) return;
    if (target === undefined) {
      const rename = (newName: string): Promise<boolean> =>
        this.change({ kind: "rename", state, newName }, { state: newName.trim() });
      this.ask(picture.centreOf(item), "Name", state, rename);
    } else {
      const relabel = (label: string): Promise<boolean> =>
        this.change({ kind: "relabel", from: state, to: target, label });
      this.ask(picture.centreOf(item), "Label", picture.labelOf(item), relabel);
    }
  }

  private ask(at: DOMPoint, name: "Name" | "Label", value: string, submit: (text: string) => Promise<boolean>): void {
    const placeholder = name === "Label" ? "a, b" : "";
    let isSubmitted = false;
    const send = (text: string): Promise<boolean> => {
      isSubmitted = true;
      return submit(text);
    };
    prompt(this.pane, at, { ariaLabel: name, value, placeholder }, send, (keepsFocus) => {
      this.connector.cancel();
      if (!isSubmitted) this.events.hint(undefined, false);
      this.select(this.selected, keepsFocus);
    });
  }

  private click(event: MouseEvent): void {
    if (this.connector.takesClick(event)) return;
    const item = this.picture?.itemAt(event.target);
    this.select(item, true);
    if (item) this.jump(item, false);
  }

  private doubleClick({ target }: MouseEvent): void {
    if (!this.picture?.diagram.editable) return this.events.hint(READ_ONLY, false);
    const item = this.picture.itemAt(target);
    if (item) this.rename(item);
    else this.addState();
  }

  private jump(item: Item, takesFocus: boolean): void {
    const isWritten = this.picture?.diagram.states.find(({ name }) => name === item.state)?.range;
    if (isWritten) this.events.jump(item, takesFocus);
  }

  private key(event: KeyboardEvent): void {
    if (event.shiftKey || event.ctrlKey || event.metaKey || event.altKey) return;
    const action = this.action(event.key.length === 1 ? event.key.toUpperCase() : event.key);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }

  private action(key: string): (() => void) | undefined {
    const { picture, selected, connector } = this;
    if (!picture) return undefined;
    const isConnecting = connector.source !== undefined;
    const moveAmong = (groups: SVGGElement[], current: SVGGElement | undefined, step: number) => () => {
      const index = current ? groups.indexOf(current) : -1;
      const next = picture.itemAt(groups.at(step > 0 ? (index + 1) % groups.length : Math.max(index, 0) - 1) ?? null);
      if (!next) return;
      this.select(next, true);
      connector.pointAt(picture.centreOf(next));
    };
    if (key === "ArrowDown" || key === "ArrowUp") {
      return moveAmong(
        picture.states,
        picture.groupOf(selected && { state: selected.state }),
        key === "ArrowUp" ? -1 : 1,
      );
    } else if (key === "E" && !isConnecting) {
      const own = picture.edges.filter((edge) => !selected || picture.itemAt(edge)?.state === selected.state);
      return moveAmong(own, picture.groupOf(selected), 1);
    } else if (key === "Enter" && selected) {
      return () => (isConnecting ? connector.finish(selected.state) : this.jump(selected, true));
    } else if (key === "Escape" && isConnecting) {
      return () => {
        connector.cancel();
        this.events.hint(undefined, false);
      };
    }
    const tool = this.tools.find(({ keys, needs }) => keys.includes(key) && (!isConnecting || needs === "nothing"));
    return tool && (picture.diagram.editable ? () => this.use(tool) : () => this.events.hint(READ_ONLY, false));
  }
}
