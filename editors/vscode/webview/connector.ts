// A transition that is being drawn: a line from its source to the pointer, or to the state that the keys have chosen.

import { svgElement } from "./dom";
import type { Picture } from "./picture";

/** A press on a state that moves less than this is a click. */
const DRAG_THRESHOLD = 12;
/** How far above the line its label is asked for, so that the field hides no state. */
const ASIDE = 50;

export class Connector {
  /** The state that the line starts from, while it has no target. */
  source: string | undefined;
  private readonly line = svgElement("line", { class: "connector" });
  private picture: Picture | undefined;
  /** The release that ends a drag is followed by a click. */
  private hasJustDragged = false;

  /** `connect` gets no target if the line ends on the background. */
  constructor(
    private readonly canvas: HTMLElement,
    private readonly connect: (from: string, to: string | undefined, at: DOMPoint) => void,
  ) {
    // Before the viewport sees it, which would pan.
    canvas.addEventListener("pointerdown", (event) => this.press(event), { capture: true });
    canvas.addEventListener("pointermove", ({ x, y }) => this.pointAt(new DOMPoint(x, y)));
  }

  show(picture: Picture): void {
    this.picture = picture;
    const { source } = this;
    if (source !== undefined && picture.diagram.editable && picture.groupOf({ state: source })) this.begin(source);
    else this.cancel();
  }

  begin(source: string): void {
    this.source = source;
    this.picture?.svg.querySelector(".state")?.before(this.line);
    this.pointAt(undefined);
  }

  pointAt(end: DOMPoint | undefined): void {
    if (this.source === undefined || !this.picture) return;
    const [start, toPicture] = [
      this.picture.centreOf({ state: this.source }),
      this.picture.svg.getScreenCTM()?.inverse(),
    ];
    [start, end ?? start].forEach((point, index) => {
      const { x, y } = point.matrixTransform(toPicture);
      this.line.setAttribute(`x${index + 1}`, String(x));
      this.line.setAttribute(`y${index + 1}`, String(y));
    });
  }

  /** The line stays until it is cancelled, so that it shows while the label is typed. */
  finish(target: string | undefined, released?: DOMPoint): void {
    const { source, picture } = this;
    if (source === undefined || !picture) return;
    const start = picture.centreOf({ state: source });
    const aside = new DOMPoint(start.x, start.y - ASIDE / 2);
    const end =
      target === undefined ? (released ?? aside) : target === source ? aside : picture.centreOf({ state: target });
    this.pointAt(target === source ? start : end);
    this.source = undefined;
    this.connect(source, target, new DOMPoint((start.x + end.x) / 2, (start.y + end.y) / 2 - ASIDE));
  }

  cancel(): void {
    this.source = undefined;
    this.line.remove();
  }

  /** Whether a click is part of drawing a transition. */
  takesClick({ x, y }: MouseEvent): boolean {
    const isOurs = this.hasJustDragged || this.source !== undefined;
    this.hasJustDragged = false;
    this.finishAt(new DOMPoint(x, y));
    return isOurs;
  }

  private finishAt(point: DOMPoint): void {
    const state = document.elementsFromPoint(point.x, point.y).find((part) => part.closest(".state"));
    this.finish(this.picture?.itemAt(state ?? null)?.state, point);
  }

  private press(press: PointerEvent): void {
    this.hasJustDragged = false;
    const item = this.picture?.itemAt(press.target);
    if (press.button !== 0 || !item || item.target !== undefined || !this.picture?.diagram.editable) return;
    press.stopPropagation();
    if (this.source !== undefined) return;
    const drag = new AbortController();
    const listen = (type: "pointermove" | "pointerup" | "pointercancel", act: (point: DOMPoint) => void): void =>
      window.addEventListener(type, ({ x, y }) => act(new DOMPoint(x, y)), { signal: drag.signal });
    listen("pointermove", ({ x, y }) => {
      if (this.hasJustDragged || Math.hypot(x - press.x, y - press.y) < DRAG_THRESHOLD) return;
      this.hasJustDragged = true;
      this.canvas.setPointerCapture(press.pointerId);
      this.begin(item.state);
    });
    listen("pointerup", (point) => {
      drag.abort();
      const { left, right, top, bottom } = this.canvas.getBoundingClientRect();
      if (point.x < left || point.x > right || point.y < top || point.y > bottom) this.cancel();
      else this.finishAt(point);
    });
    listen("pointercancel", () => {
      drag.abort();
      this.cancel();
    });
  }
}
