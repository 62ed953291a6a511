// A small field over a picture, for a name or a label.

import { element } from "./dom";
import { clamp } from "./viewport";

/** Opens it at a point of the screen. It stays open while `submit` refuses what is typed. */
export function prompt(
  parent: HTMLElement,
  at: DOMPoint,
  properties: Partial<HTMLInputElement>,
  submit: (text: string) => Promise<boolean>,
  closed: (keepsFocus: boolean) => void,
): void {
  const input = element("input", { className: "prompt", spellcheck: false, autocomplete: "off", ...properties });
  let isOpen = true;
  const close = (keepsFocus: boolean): void => {
    if (!isOpen) return;
    isOpen = false;
    input.remove();
    closed(keepsFocus);
  };
  input.onblur = () => close(false);
  input.onkeydown = (event) => {
    if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) return;
    event.stopPropagation();
    if (event.key === "Escape") close(true);
    if (!isOpen || input.readOnly) return;
    input.readOnly = true;
    void submit(input.value).then((isTaken) => {
      input.readOnly = false;
      input.ariaInvalid = String(!isTaken);
      if (isTaken) close(true);
    });
  };
  parent.append(input);
  const [frame, { width, height }] = [parent.getBoundingClientRect(), input.getBoundingClientRect()];
  input.style.left = `${clamp(at.x - frame.x - width / 2, 0, frame.width - width)}px`;
  input.style.top = `${clamp(at.y - frame.y - height / 2, 0, frame.height - height)}px`;
  input.focus();
  input.select();
}
