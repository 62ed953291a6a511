// Colours the `fa` blocks of a Markdown preview, and draws their automata.
//
// Markdown is rendered at once and the server answers later, so a block that is new first shows plain, and the preview
// is then rendered again.

import * as vscode from "vscode";
import type { RenderedBlock } from "./protocol";
import type { Server } from "./server";

/** Rendering again reloads the page, so it waits for a pause in typing. */
const PAUSE_MS = 400;
const UNUSED_MS = 60_000;

/** The classes that the preview's own themes colour. States keep the colour of text. */
const CLASSES: Record<string, string> = {
  keyword: "hljs-keyword",
  comment: "hljs-comment",
  number: "hljs-number",
  type: "hljs-type",
  namespace: "hljs-type",
  function: "hljs-built_in",
  enumMember: "hljs-string",
  string: "hljs-string",
  regexp: "hljs-regexp",
  macro: "hljs-literal",
};

type Fence = (
  tokens: { info: string; content: string; map: [number, number] | null }[],
  index: number,
  options: { highlight?: () => string },
  environment: { currentDocument?: vscode.Uri } | undefined,
  renderer: unknown,
) => string;

/** The part of markdown-it that is used here. */
export interface MarkdownIt {
  renderer: { rules: { fence: Fence } };
  utils: { escapeHtml: (text: string) => string };
}

export class Notes {
  private readonly blocks = new Map<string, { usedAt: number; rendered?: RenderedBlock }>();
  /** By page and place, the pictures that were there last. They stay while their block is edited, and over an error. */
  private readonly shown = new Map<string, RenderedBlock["pictures"]>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly server: Server) {}

  extend(parser: MarkdownIt): MarkdownIt {
    const [{ fence }, { escapeHtml }] = [parser.renderer.rules, parser.utils];
    parser.renderer.rules.fence = (tokens, index, options, environment, renderer) => {
      const { info = "", content = "", map } = tokens[index] ?? {};
      const [language, ...flags] = info.trim().split(/\s+/);
      if (language !== "fa") return fence(tokens, index, options, environment, renderer);
      const page = environment?.currentDocument;
      const block = this.rendered(content, page);
      const highlight = (): string => (block ? coloured(block, escapeHtml) : "");
      const code = fence(tokens, index, { ...options, highlight }, environment, renderer);
      // Our own pages have their own pictures.
      if (flags.includes("no-diagram") || page?.scheme.startsWith("fa-")) return code;
      const place = `${index} ${page?.toString() ?? ""}`;
      const before = this.shown.get(place) ?? [];
      const lastGood = (name: string): string | undefined => before.find((old) => old.name === name)?.svg;
      if (block)
        this.shown.set(
          place,
          block.pictures.map((own) => ({ svg: lastGood(own.name), ...own })),
        );
      return code + (this.shown.get(place) ?? []).map((picture) => figure(picture, map?.[0] ?? 0, escapeHtml)).join("");
    };
    return parser;
  }

  private rendered(text: string, page: vscode.Uri | undefined): RenderedBlock | undefined {
    const uri = page?.toString();
    const key = JSON.stringify([uri, text]);
    const block = this.blocks.get(key) ?? { usedAt: 0 };
    block.usedAt = Date.now();
    if (!this.blocks.has(key)) {
      this.blocks.set(key, block);
      const { token } = new vscode.CancellationTokenSource();
      // A block that is refused stays plain.
      void this.server
        .request("fa/render", { text, uri }, token)
        .catch((): RenderedBlock => ({ pieces: [[text, null]], pictures: [] }))
        .then((rendered) => {
          block.rendered = rendered;
          this.refreshSoon();
        });
    }
    return block.rendered;
  }

  private refreshSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      for (const [key, { usedAt }] of this.blocks) if (usedAt < Date.now() - UNUSED_MS) this.blocks.delete(key);
      void vscode.commands.executeCommand("markdown.preview.refresh");
    }, PAUSE_MS);
  }
}

function coloured({ pieces }: RenderedBlock, escape: (text: string) => string): string {
  const span = ([text, kind]: RenderedBlock["pieces"][number]): string => {
    const name = CLASSES[kind ?? ""];
    return name ? `<span class="${name}">${escape(text)}</span>` : escape(text);
  };
  return pieces.map(span).join("");
}

/** `fence` is the line that opens the block, from 0. The server has escaped the text in its SVG. */
function figure(picture: RenderedBlock["pictures"][number], fence: number, escape: (text: string) => string): string {
  const { name, svg, error, line } = picture;
  const place = typeof line === "number" ? `, line ${fence + line + 2}` : "";
  const caption =
    error === undefined ? name : `${name}${place}: ${error}${svg ? ". This is the last good picture." : ""}`;
  return `<figure class="fa-figure">${svg ?? ""}<figcaption>${escape(caption)}</figcaption></figure>\n`;
}
