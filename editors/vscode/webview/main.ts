// The preview's page. The extension says what to show; the page keeps only the zoom and the position in the word.

import type { FromPage, Scene, ToPage, View } from "../src/preview/messages";
import { element, setMessage } from "./dom";
import { PaneView } from "./pane";
import { Stepper } from "./stepper";
import type { Viewport } from "./viewport";

const VIEWS: [View, string][] = [
  ["written", "As written"],
  ["determinized", "Determinized"],
  ["minimal", "Minimal"],
];

const host = acquireVsCodeApi();
const send = (message: FromPage): void => host.postMessage(message);

let panes: PaneView[] = [];
let subject: string | undefined;

const choices = VIEWS.map(([view, label], index) => {
  const radio = element("input", {
    type: "radio",
    name: "view",
    value: view,
    onchange: () => send({ type: "view", view }),
  });
  return { radio, label: element("label", { title: `${label} (${index + 1})` }, radio, label) };
});
const explain = element("button", { className: "plain", onclick: () => send({ type: "explain" }) }, "Explain…");
const problem = element("p", { className: "problem", role: "status" });
const stage = element("main");
const announcer = element("p", { className: "announcer", role: "status" });
const stepper = new Stepper({
  word: (word) => send({ type: "word", word }),
  closeClaim: () => send({ type: "closeClaim" }),
  step: () => light(true),
});

function show(scene: Scene): void {
  if (scene.subject !== subject || scene.panes.length !== panes.length) {
    const hadFocus = document.hasFocus() && stage.contains(document.activeElement);
    subject = scene.subject;
    panes = scene.panes.map(
      (_, pane) =>
        new PaneView({
          jump: (state) => send({ type: "jump", pane, state }),
          save: () => send({ type: "save", pane }),
        }),
    );
    stage.replaceChildren(...panes.map((pane) => pane.root));
    if (hadFocus) stage.querySelector<HTMLElement>(".canvas")?.focus();
  }
  const isOutOfDate = scene.problem !== undefined && panes.length > 0;
  document.body.classList.toggle("out-of-date", isOutOfDate);
  document.body.classList.toggle("empty", panes.length === 0);
  setMessage(problem, isOutOfDate ? `${scene.problem ?? ""} This is the last good picture.` : scene.problem);
  for (const { radio } of choices) radio.checked = radio.value === scene.view;
  explain.hidden = scene.claim !== undefined || scene.problem !== undefined;
  const { position } = stepper;
  stepper.show(scene);
  scene.panes.forEach((pane, index) => panes[index]?.show(pane));
  light(stepper.position !== position);
}

function light(hasMoved: boolean): void {
  const description = panes.map((pane) => pane.light(stepper.position, stepper.symbols ?? [])).join(". ");
  if (announcer.textContent !== description) announcer.textContent = description;
  if (hasMoved) panes.forEach((pane) => pane.revealActive());
}

/** Acts on the pane that has the focus, or else on all. */
function onViewports(act: (viewport: Viewport) => void): () => void {
  return () => {
    const focused = panes.filter((pane) => pane.root.contains(document.activeElement));
    for (const pane of focused.length > 0 ? focused : panes) act(pane.viewport);
  };
}

const KEYS: Record<string, () => void> = {
  ArrowLeft: () => stepper.stepBy(-1),
  ArrowRight: () => stepper.stepBy(1),
  Home: () => stepper.goTo(0),
  End: () => stepper.goTo(Infinity),
  " ": () => stepper.togglePlay(),
  Escape: () => stepper.escape(),
  "+": onViewports((viewport) => viewport.zoom(1)),
  "=": onViewports((viewport) => viewport.zoom(1)),
  "-": onViewports((viewport) => viewport.zoom(-1)),
  "0": onViewports((viewport) => viewport.fit()),
  "Shift+ArrowLeft": onViewports((viewport) => viewport.pan(-1, 0)),
  "Shift+ArrowRight": onViewports((viewport) => viewport.pan(1, 0)),
  "Shift+ArrowUp": onViewports((viewport) => viewport.pan(0, -1)),
  "Shift+ArrowDown": onViewports((viewport) => viewport.pan(0, 1)),
  ...Object.fromEntries(choices.map(({ radio }, index) => [index + 1, () => radio.click()])),
};

/** Whether a key has a meaning of its own in the control that it was pressed in. */
function belongsToControl({ target, key }: KeyboardEvent): boolean {
  if (target instanceof HTMLButtonElement) return key === " ";
  if (!(target instanceof HTMLInputElement)) return false;
  return target.type === "radio" ? key.startsWith("Arrow") : key !== "Escape";
}

window.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing || belongsToControl(event)) return;
  const action = KEYS[event.shiftKey && event.key.startsWith("Arrow") ? `Shift+${event.key}` : event.key];
  if (!action) return;
  event.preventDefault();
  action();
});

window.addEventListener("message", ({ data: message }: MessageEvent<ToPage>) => {
  switch (message.type) {
    case "scene":
      show(message.scene);
      break;
    case "busy":
      stage.ariaBusy = String(message.busy);
      break;
    case "cursor":
      panes[0]?.markCursor(message.state);
      break;
    case "focus":
      stepper.focus(message.on);
  }
});

const views = element(
  "div",
  { className: "views", role: "radiogroup", ariaLabel: "View" },
  ...choices.map(({ label }) => label),
);
document.body.append(element("nav", {}, views, explain), problem, stage, stepper.root, announcer);
show({ subject: "", view: "written", panes: [] });
send({ type: "ready" });
