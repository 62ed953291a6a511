// The page in a web view of VS Code.

import type { Answer, FromPage, ToPage } from "../src/preview/messages";
import { Page } from "./page";

const api = acquireVsCodeApi();
const send = (message: FromPage): void => api.postMessage(message);
const waiting = new Map<number, (answer: Answer) => void>();
let lastId = 0;

const page = new Page({
  explains: true,
  tell: send,
  request(question, signal) {
    const id = ++lastId;
    send({ ...question, id });
    signal?.addEventListener("abort", () => waiting.has(id) && send({ type: "cancel", id }));
    return new Promise((resolve) => waiting.set(id, resolve));
  },
});

window.addEventListener("message", ({ data: message }: MessageEvent<ToPage>) => {
  switch (message.type) {
    case "context":
      page.follow(message.context);
      break;
    case "focus":
      page.focus(message.on);
      break;
    case "answer":
      waiting.get(message.id)?.(message);
      waiting.delete(message.id);
  }
});
send({ type: "ready" });
