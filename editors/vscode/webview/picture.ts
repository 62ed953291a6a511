// The server's SVG as states and edges that can be pointed at.

import type { Diagram } from "../src/protocol";

/** A state, or with a `target` an edge. They go by name, which outlasts an edit where an index does not. */
export interface Item {
  state: string;
  target?: string;
}

export class Picture {
  readonly svg: SVGSVGElement;
  readonly states: SVGGElement[];
  /** In the order of `diagram.edges`. */
  readonly edges: SVGGElement[];

  constructor(readonly diagram: Diagram) {
    const svg = new DOMParser().parseFromString(diagram.svg, "image/svg+xml").querySelector("svg");
    if (!svg) throw new Error("the server's picture is not SVG");
    this.svg = svg;
    this.states = [...svg.querySelectorAll<SVGGElement>(".state")];
    this.edges = [...svg.querySelectorAll<SVGGElement>(".edge")];
    for (const group of [...this.states, ...this.edges]) {
      const { state, target } = this.itemAt(group) ?? {};
      const marks = ["start", "accepting"].filter((mark) => group.classList.contains(mark));
      const description =
        target === undefined ? [state, ...marks].join(", ") : `${state ?? ""} to ${target}, on ${group.textContent}`;
      group.setAttribute("role", "button");
      group.setAttribute("tabindex", "-1");
      group.setAttribute("aria-label", description);
    }
    // A line alone is too thin to hit.
    for (const line of svg.querySelectorAll(".edge .line")) {
      const reach = line.cloneNode() as Element;
      reach.setAttribute("class", "reach");
      line.before(reach);
    }
  }

  itemAt(part: EventTarget | null): Item | undefined {
    const group = part instanceof Element ? part.closest<SVGGElement>(".state, .edge") : null;
    const name = (index: string | undefined): string | undefined => this.diagram.states[Number(index)]?.name;
    const state = name(group?.dataset.state ?? group?.dataset.from);
    return state === undefined ? undefined : { state, target: name(group?.dataset.to) };
  }

  groupOf(item: Item | undefined): SVGGElement | undefined {
    if (item?.target === undefined) return this.states[this.indexOf(item?.state)];
    return this.edges[this.edgeIndex(item)];
  }

  labelOf(edge: Item): string {
    return this.diagram.edges[this.edgeIndex(edge)]?.label ?? "";
  }

  /** Gives these states and edges a class, and takes it from the others. */
  mark(name: string, states: (number | null)[], edges: [number, number][] = []): void {
    this.states.forEach((group, index) => group.classList.toggle(name, states.includes(index)));
    this.diagram.edges.forEach(({ from, to }, index) => {
      const isMarked = edges.some((edge) => edge[0] === from && edge[1] === to);
      this.edges[index]?.classList.toggle(name, isMarked);
    });
  }

  /** The middle of a state, or of an edge's label, on the screen. */
  centreOf(item: Item): DOMPoint {
    const box = this.groupOf(item)?.querySelector(".outline, text")?.getBoundingClientRect() ?? new DOMRect();
    return new DOMPoint(box.x + box.width / 2, box.y + box.height / 2);
  }

  private indexOf(name: string | undefined): number {
    return this.diagram.states.findIndex((state) => state.name === name);
  }

  private edgeIndex({ state, target }: Item): number {
    const [source, goal] = [this.indexOf(state), this.indexOf(target)];
    return this.diagram.edges.findIndex(({ from, to }) => from === source && to === goal);
  }
}
