// One automaton: its heading, its picture, and the states that a run lights.

import type { Pane, Step } from "../src/preview/messages";
import { count, element, iconButton, setMessage } from "./dom";
import { Viewport } from "./viewport";

const NAMED_STATES = 12;
const NO_STEP: Step = { states: [], edges: [], epsilonEdges: [], hidden: 0 };

export interface PaneEvents {
  jump(state: number): void;
  save(): void;
}

export class PaneView {
  readonly root: HTMLElement;
  readonly viewport: Viewport;
  private readonly heading = element("h2");
  private readonly detail = element("span", { className: "detail" });
  private readonly verdict = element("span", { className: "verdict" });
  private readonly note = element("p", { className: "note" });
  private readonly canvas = element("div", { className: "canvas", tabIndex: 0, role: "group" });
  private pane: Pane | undefined;
  private states: SVGGElement[] = [];

  constructor(private readonly events: PaneEvents) {
    this.viewport = new Viewport(this.canvas);
    const tools = element(
      "div",
      { className: "tools" },
      iconButton("zoomOut", "Zoom out", "-", () => this.viewport.zoom(-1)),
      iconButton("zoomIn", "Zoom in", "+", () => this.viewport.zoom(1)),
      iconButton("fit", "Fit", "0", () => this.viewport.fit()),
      iconButton("save", "Save as SVG", undefined, () => events.save()),
    );
    const header = element("header", {}, this.heading, this.detail, this.verdict, tools);
    this.root = element("section", { className: "pane" }, header, this.note, this.canvas);
    this.canvas.addEventListener("click", (event) => this.jumpFrom(event.target));
    this.canvas.addEventListener("keydown", (event) => this.key(event));
  }

  show(pane: Pane): void {
    this.heading.textContent = this.heading.title = pane.label;
    this.canvas.ariaLabel = `Diagram of ${pane.label}. Up and Down choose a state, and Enter goes to its text.`;
    setMessage(this.note, pane.note);
    if (pane.svg !== this.pane?.svg) this.draw(pane);
    this.pane = pane;
  }

  /** Lights what is active after `position` of the symbols, and says so in words. */
  light(position: number, symbols: string[]): string {
    const { label = "", states = [], note, run } = this.pane ?? {};
    const step = run?.steps[position] ?? NO_STEP;
    // A run that has died stays marked where it last was.
    const lastAlive = run?.steps.findLastIndex((other, at) => at <= position && isAlive(other)) ?? -1;
    const stuck = lastAlive < position ? run?.steps[lastAlive] : undefined;
    this.states.forEach((state, index) => {
      state.classList.toggle("active", step.states.includes(index));
      state.classList.toggle("stuck", stuck?.states.includes(index) ?? false);
    });
    for (const edge of this.canvas.querySelectorAll<SVGGElement>(".edge")) {
      const isThis = ([from, to]: [number, number]): boolean =>
        edge.dataset.from === String(from) && edge.dataset.to === String(to);
      edge.classList.toggle("taken", step.edges.some(isThis));
      edge.classList.toggle("epsilon", step.epsilonEdges.some(isThis) && !step.edges.some(isThis));
    }

    let detail = note ? "" : count(states.length, "state");
    if (stuck) detail = `stuck ${whereabouts(stuck, states)}: no move on ${symbols[lastAlive] ?? ""}`;
    else if (run) detail = whereabouts(step, states) + (step.epsilonEdges.length > 0 ? ", with ε-moves" : "");
    const verdict = run && position === symbols.length ? (run.accepted ? "accepted" : "rejected") : "";
    this.root.dataset.verdict = this.verdict.textContent = verdict;
    this.verdict.title = run?.story ?? "";
    this.detail.textContent = this.detail.title = detail;
    return `${label}: ${detail} ${verdict}`;
  }

  revealActive(): void {
    // Of a set of states, the one that has got furthest is the most telling.
    const active = [...this.canvas.querySelectorAll(".state.active")];
    this.viewport.reveal(active.sort((a, b) => a.getBoundingClientRect().x - b.getBoundingClientRect().x).at(-1));
  }

  markCursor(index: number | undefined): void {
    const marked = this.states.find((_, other) => other === index);
    if (!marked?.classList.contains("at-cursor")) this.viewport.reveal(marked);
    for (const state of this.states) state.classList.toggle("at-cursor", state === marked);
  }

  private draw({ svg, states }: Pane): void {
    const picture = new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("svg");
    if (!picture) return;
    this.states = [...picture.querySelectorAll<SVGGElement>(".state")];
    this.states.forEach((state, index) => {
      const marks = ["start", "accepting"].filter((mark) => state.classList.contains(mark));
      state.setAttribute("role", "button");
      state.setAttribute("tabindex", "-1");
      state.setAttribute("aria-label", [states[index], ...marks].join(", "));
    });
    const hadFocus = this.canvas.contains(document.activeElement);
    this.viewport.show(picture);
    if (hadFocus && document.hasFocus()) this.canvas.focus();
  }

  private jumpFrom(target: EventTarget | null): void {
    const index = this.states.findIndex((state) => target instanceof Node && state.contains(target));
    if (index >= 0) this.events.jump(index);
  }

  private key(event: KeyboardEvent): void {
    if (event.shiftKey || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Enter") this.jumpFrom(event.target);
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    const current = this.states.findIndex((state) => state === event.target);
    const next = this.states.at(
      event.key === "ArrowDown" ? (current + 1) % this.states.length : Math.max(current, 0) - 1,
    );
    if (!next) return;
    next.focus({ preventScroll: true });
    this.viewport.reveal(next);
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
