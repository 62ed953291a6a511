// Pans and zooms a picture inside a frame.

const MARGIN = 12;
/** A small automaton is not blown up to fill the frame. */
const LARGEST_FIT = 1.35;
/** A picture that would have to be smaller than this opens at its start state, and not as a whole. */
const SMALLEST_LEGIBLE = 0.5;
const OPENING_SCALE = 0.8;
const MAX_SCALE = 8;
const ZOOM_STEP = 1.25;
const PAN_STEP = 60;
/** A press that moves less than this is a click. */
const DRAG_THRESHOLD = 4;

export class Viewport {
  private picture: SVGSVGElement | undefined;
  private x = 0;
  private y = 0;
  private scale = 1;
  private isFitted = true;
  /** Until the user zooms or pans a fitted picture, it is kept fitted where that is legible. */
  private isUsersChoice = false;

  constructor(private readonly frame: HTMLElement) {
    new ResizeObserver(() => this.arrange()).observe(frame);
    frame.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    frame.addEventListener("pointerdown", (event) => this.drag(event));
  }

  show(picture: SVGSVGElement): void {
    this.picture = picture;
    this.frame.replaceChildren(picture);
    this.arrange();
  }

  fit(): void {
    this.isFitted = this.isUsersChoice = true;
    this.update();
  }

  zoom(steps: number, x = this.frame.clientWidth / 2, y = this.frame.clientHeight / 2): void {
    const scale = clamp(this.scale * ZOOM_STEP ** steps, this.fittingScale() / 2, MAX_SCALE);
    const growth = scale / this.scale - 1;
    this.scale = scale;
    this.isUsersChoice = true;
    this.move((this.x - x) * growth, (this.y - y) * growth);
  }

  pan(columns: number, rows: number): void {
    this.move(-columns * PAN_STEP, -rows * PAN_STEP);
  }

  /** Pans just enough to bring a part of the picture into the frame. */
  reveal(part: Element | null | undefined): void {
    if (this.isFitted || !part) return;
    const [inner, outer] = [part.getBoundingClientRect(), this.frame.getBoundingClientRect()];
    this.move(
      clamp(0, outer.left + MARGIN - inner.left, outer.right - MARGIN - inner.right),
      clamp(0, outer.top + MARGIN - inner.top, outer.bottom - MARGIN - inner.bottom),
    );
  }

  private arrange(): void {
    const isLegible = this.fittingScale() >= SMALLEST_LEGIBLE;
    if (!this.isUsersChoice && isLegible) this.isFitted = true;
    this.update();
    if (this.isUsersChoice || isLegible || !this.isFitted || !this.picture) return;
    this.zoom(Math.log(OPENING_SCALE / this.scale) / Math.log(ZOOM_STEP));
    this.isUsersChoice = false;
    this.reveal(this.picture.querySelector(".start"));
  }

  private move(right: number, down: number): void {
    this.isUsersChoice ||= this.isFitted;
    this.isFitted = false;
    this.x += right;
    this.y += down;
    this.update();
  }

  private wheel(event: WheelEvent): void {
    event.preventDefault();
    // A pinch arrives as a wheel with Ctrl held, in smaller amounts.
    const steps = clamp(-event.deltaY / (event.ctrlKey ? 25 : 100), -1, 1);
    const { left, top } = this.frame.getBoundingClientRect();
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) this.move(-event.deltaX, 0);
    else this.zoom(steps, event.clientX - left, event.clientY - top);
  }

  private drag(press: PointerEvent): void {
    if (press.button !== 0 || !press.isPrimary) return;
    let last = press;
    const end = new AbortController();
    const moveTo = (event: PointerEvent): void => {
      const [right, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
      if (event.buttons === 0) return release();
      if (last === press && Math.hypot(right, down) < DRAG_THRESHOLD) return;
      // Capturing also keeps the release from being a click on a state.
      this.frame.setPointerCapture(press.pointerId);
      this.frame.classList.add("dragging");
      this.move(right, down);
      last = event;
    };
    const release = (): void => {
      this.frame.classList.remove("dragging");
      end.abort();
    };
    window.addEventListener("pointermove", moveTo, { signal: end.signal });
    window.addEventListener("pointerup", release, { signal: end.signal });
    window.addEventListener("pointercancel", release, { signal: end.signal });
  }

  private naturalSize(): { width: number; height: number } {
    return this.picture?.viewBox.baseVal ?? { width: 1, height: 1 };
  }

  private fittingScale(): number {
    const { width, height } = this.naturalSize();
    const room = (length: number): number => Math.max(length - 2 * MARGIN, MARGIN);
    return Math.min(room(this.frame.clientWidth) / width, room(this.frame.clientHeight) / height, LARGEST_FIT);
  }

  private update(): void {
    if (!this.picture) return;
    if (this.isFitted) this.scale = this.fittingScale();
    const [width, height] = [this.naturalSize().width * this.scale, this.naturalSize().height * this.scale];
    // The picture cannot be lost beyond the frame.
    const place = (at: number, length: number, room: number): number =>
      this.isFitted ? (room - length) / 2 : clamp(at, PAN_STEP - length, room - PAN_STEP);
    this.x = place(this.x, width, this.frame.clientWidth);
    this.y = place(this.y, height, this.frame.clientHeight);
    Object.assign(this.picture.style, {
      left: `${this.x}px`,
      top: `${this.y}px`,
      width: `${width}px`,
      height: `${height}px`,
    });
  }
}

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(value, high));
}
