// The page in a browser, served by the Neovim plugin. `scripts/build.mjs --neovim` writes it there.

import type { Answer, Context, Order, Question } from "../src/preview/messages";
import { element } from "./dom";
import { Page } from "./page";

const CLOSED = "Neovim has closed this preview. `:FaPreview` opens a new one.";

async function post(message: Order | Question, signal?: AbortSignal): Promise<Answer> {
  try {
    const response = await fetch("messages", { method: "POST", body: JSON.stringify(message), signal });
    return (await response.json()) as Answer;
  } catch {
    return { error: CLOSED };
  }
}

const page = new Page({
  explains: false,
  request: post,
  tell(order) {
    if (order.type !== "save") return void post(order);
    const href = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(order.svg)}`;
    element("a", { href, download: `${order.name}.svg` }).click();
  },
});

const events = new EventSource("events");
events.onmessage = ({ data }: MessageEvent<string>) => page.follow(JSON.parse(data) as Context);
events.onerror = () => {
  events.close();
  page.end(CLOSED);
};
