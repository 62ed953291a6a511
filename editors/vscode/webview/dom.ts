// Builds elements. Text only ever goes in as text.

const SVG = "http://www.w3.org/2000/svg";

/** Strokes on a grid of 16 by 16. */
const ICONS = {
  first: "M3.5 3v10M12.5 3.5L6 8l6.5 4.5z",
  back: "M10 3.5L5.5 8l4.5 4.5",
  forward: "M6 3.5L10.5 8 6 12.5",
  last: "M12.5 3v10M3.5 3.5L10 8l-6.5 4.5z",
  play: "M4.5 2.5L13 8l-8.5 5.5z",
  pause: "M5.5 3v10M10.5 3v10",
  zoomIn: "M3 8h10M8 3v10",
  zoomOut: "M3 8h10",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  save: "M8 2v8M4.5 7L8 10.5 11.5 7M2.5 11v2.5h11V11",
  close: "M4 4l8 8M12 4l-8 8",
};

export type Icon = keyof typeof ICONS;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function svgElement(tag: keyof SVGElementTagNameMap, attributes: Record<string, string>): SVGElement {
  const made = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  return made;
}

export function iconButton(icon: Icon, label: string, key: string | undefined, onclick: () => void): HTMLButtonElement {
  const button = element("button", { className: "icon", onclick });
  setIcon(button, icon, label, key);
  return button;
}

export function setIcon(button: HTMLButtonElement, icon: Icon, label: string, key: string | undefined): void {
  if (button.ariaLabel === label) return;
  const picture = svgElement("svg", { viewBox: "0 0 16 16", "aria-hidden": "true" });
  picture.append(svgElement("path", { d: ICONS[icon] }));
  button.replaceChildren(picture);
  button.ariaLabel = label;
  button.title = key ? `${label} (${key})` : label;
}

/** Shows a message of the server, in which backticks mark code. No message hides the element. */
export function setMessage(target: HTMLElement, message: string | null | undefined): void {
  if (target.dataset.message === (message ?? "")) return;
  target.dataset.message = message ?? "";
  const parts = (message ?? "").split(/`([^`]+)`/);
  target.replaceChildren(...parts.map((part, index) => (index % 2 === 1 ? element("code", {}, part) : part)));
  target.hidden = !message;
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}
