// One automaton: its heading, its picture, and the states that a run lights.

import type { Step } from "../src/protocol";
import { count, element, iconButton, setMessage } from "./dom";
import { Editor, type EditorEvents } from "./editor";
import { Picture } from "./picture";
import type { Pane } from "./scene";
import { Viewport } from "./viewport";

const NAMED_STATES = 12;
const FIRST_STEPS = "Double-click to add a state. Drag from a state to add a transition.";
const NO_STEP: Step = { states: [], edges: [], epsilonEdges: [], hidden: 0 };

export interface PaneEvents extends EditorEvents {
  save(): void;
}

export class PaneView {
  readonly root = element("section", { className: "pane" });
  readonly viewport: Viewport;
  readonly editor: Editor;
  private readonly heading = element("h2");
  private readonly detail = element("span", { className: "detail" });
  private readonly verdict = element("span", { className: "verdict" });
  private readonly note = element("p", { className: "note" });
  private readonly canvas = element("div", { className: "canvas", tabIndex: 0, role: "group" });
  private pane: Pane | undefined;
  private picture: Picture | undefined;

  constructor(events: PaneEvents) {
    this.viewport = new Viewport(this.canvas);
    this.editor = new Editor(this.root, this.canvas, this.viewport, events);
    const tools = element(
      "div",
      { className: "tools" },
      iconButton("zoomOut", "Zoom out", "-", () => this.viewport.zoom(-1)),
      iconButton("zoomIn", "Zoom in", "+", () => this.viewport.zoom(1)),
      iconButton("fit", "Fit", "0", () => this.viewport.fit()),
      iconButton("save", "Save as SVG", undefined, () => events.save()),
    );
    const header = element("header", {}, this.heading, this.detail, this.verdict, tools);
    this.root.append(header, this.editor.toolbar, this.note, this.canvas);
  }

  show(pane: Pane): void {
    const { label, diagram } = pane;
    this.heading.textContent = this.heading.title = label;
    this.canvas.ariaLabel = `Diagram of ${label}. Up and Down choose a state, E one of its edges, and Enter goes to its text.`;
    setMessage(this.note, diagram.editable && diagram.edges.length === 0 ? FIRST_STEPS : diagram.note);
    const drawn = ({ svg, states, edges, editable }: Pane["diagram"]): string =>
      JSON.stringify([svg, states.map(({ name }) => name), edges, editable]);
    if (!this.picture || drawn(diagram) !== drawn(this.picture.diagram)) {
      const hadFocus = document.hasFocus() && this.canvas.contains(document.activeElement);
      this.picture = new Picture(diagram);
      this.viewport.show(this.picture.svg);
      this.editor.show(this.picture, hadFocus);
    }
    const { state, edges } = diagram.cursor;
    this.picture.mark("at-cursor", [state], edges);
    if (JSON.stringify(diagram.cursor) !== JSON.stringify(this.pane?.diagram.cursor)) {
      this.viewport.reveal(this.canvas.querySelector(".state.at-cursor") ?? this.canvas.querySelector(".at-cursor"));
    }
    this.pane = pane;
  }

  /** Lights what is active after `position` of the symbols, and says so in words. */
  light(position: number): string {
    if (!this.pane || !this.picture) return "";
    const { label, diagram, trace } = this.pane;
    const names = diagram.states.map(({ name }) => name);
    const step = trace?.steps[position] ?? NO_STEP;
    // A run that has died stays marked where it last was.
    const lastAlive = trace?.steps.findLastIndex((other, at) => at <= position && isAlive(other)) ?? -1;
    const stuck = lastAlive < position ? trace?.steps[lastAlive] : undefined;
    this.picture.mark("active", step.states);
    this.picture.mark("stuck", stuck?.states ?? [], stuck?.states.length === 0 ? stuck.edges : []);
    this.picture.mark("taken", [], step.edges);
    this.picture.mark("epsilon", [], step.epsilonEdges);

    let detail = diagram.note ? "" : count(names.length, "state");
    if (stuck) {
      const symbol = trace?.symbols[lastAlive] ?? "";
      const cause = trace?.outside === lastAlive ? `${symbol} is not in the alphabet` : `no move on ${symbol}`;
      detail = `stuck ${whereabouts(stuck, names)}: ${cause}`;
    } else if (trace && names.length > 0) {
      detail = whereabouts(step, names) + (step.epsilonEdges.length > 0 ? ", with ε-moves" : "");
    }
    const verdict = position === trace?.symbols.length ? (trace.accepted ? "accepted" : "rejected") : "";
    this.root.dataset.verdict = this.verdict.textContent = verdict;
    this.verdict.title = trace?.story ?? "";
    this.detail.textContent = this.detail.title = detail;
    return `${label}: ${detail} ${verdict}`;
  }

  revealActive(): void {
    // Of a set of states, the one that has got furthest is the most telling.
    const progress = (state: Element): number => state.getBoundingClientRect().x + state.getBoundingClientRect().y;
    const active = [...this.canvas.querySelectorAll(".state.active")];
    this.viewport.reveal(active.sort((a, b) => progress(a) - progress(b)).at(-1));
  }
}

function isAlive({ states, edges, hidden }: Step): boolean {
  return states.length + edges.length + hidden > 0;
}

function whereabouts(step: Step, names: string[]): string {
  const named = step.states.slice(0, NAMED_STATES).map((state) => names[state] ?? "");
  const more = step.states.length - named.length + step.hidden;
  if (named.length === 0 && more > 0) return `in ${count(more, "state")} not drawn`;
  if (named.length === 0) return step.edges.length > 0 ? "inside a label" : "in no state";
  if (named.length + more === 1) return `in ${named.join("")}`;
  return `in {${named.join(", ")}${more > 0 ? `, and ${more} more` : ""}}`;
}
