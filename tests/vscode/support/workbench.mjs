// Uses VS Code as a person does, by keyboard and mouse.

import { becomes, eventually } from "./wait.mjs";

/** How long to wait for a key to take effect before pressing it again. VS Code drops keys while it is busy. */
const RETRY = { timeout: 3000 };

export class Workbench {
  constructor(page) {
    this.page = page;
    this.keyboard = page.keyboard;
    this.quickInput = page.locator(".quick-input-widget input").first();
    this.notices = page.locator(".notifications-toasts .notification-list-item");
    this.hovered = page.locator(".monaco-hover:not(.workbench-hover):visible");
    this.language = page.locator('[id="status.editor.mode"]');
    this.group = page.locator(".editor-group-container").first();
    this.editor = this.group.locator(".editor-instance .monaco-editor").first();
  }

  async press(...keys) {
    for (const key of keys) await this.keyboard.press(key);
  }

  async #quickOpen(text) {
    await eventually(async () => {
      if (!(await this.quickInput.isVisible())) await this.page.locator(".command-center-center").first().click(RETRY);
      await this.quickInput.fill(text, RETRY);
    });
  }

  /** Chooses the entry of an open list that has this text. */
  async pick(text) {
    await this.page.locator(".quick-input-list .monaco-list-row", { hasText: text }).first().click();
  }

  async command(title) {
    await this.#quickOpen(`>${title}`);
    await this.page.locator(".quick-input-list .label-name").getByText(title, { exact: true }).first().click();
  }

  async open(name) {
    // The Explorer redraws its rows some time after a file is written, and loses a click that comes just then.
    await eventually(async () => {
      await this.page.locator(".explorer-folders-view").getByRole("treeitem", { name }).dblclick(RETRY);
      await this.group.locator(".tab.active", { hasText: name }).waitFor(RETRY);
    });
    await this.editor.locator(".view-line").first().waitFor();
    await this.page.locator(".editor-group-container.active .monaco-editor.focused").waitFor();
  }

  /** Closes every editor and notification, and forgets unsaved changes. */
  async reset() {
    await this.press("Escape");
    const tabs = this.page.locator(".editor-group-container .tab");
    for (let open = await tabs.count(); open > 0; open = await tabs.count()) {
      await this.command("View: Revert and Close Editor");
      // A tab that was already on its way out may go too.
      await becomes(async () => (await tabs.count()) < open, true);
    }
    if ((await this.notices.count()) > 0) await this.command("Notifications: Clear All Notifications");
  }

  /** The lines in view, each with its number, its text and the severities of its squiggles. */
  #lines(editor) {
    return editor.evaluate((root) => {
      const rows = (selector) => Array.from(root.querySelectorAll(selector));
      const lines = rows(".margin-view-overlays .line-numbers").map((number) => {
        const isBeside = (row) => row.style.top === number.parentElement.style.top;
        const marks = rows(".view-overlays > div").find(isBeside)?.querySelectorAll("[class*=squiggly-]") ?? [];
        return {
          number: Number(number.textContent),
          text: rows(".view-lines > .view-line").find(isBeside)?.textContent.replaceAll("\u00a0", " ") ?? "",
          squiggles: Array.from(marks, (mark) => mark.className).join(),
        };
      });
      return lines.sort((a, b) => a.number - b.number);
    });
  }

  async text(editor = this.editor) {
    return (await this.#lines(editor)).map(({ text }) => text).join("\n");
  }

  /** Puts the cursor where `marked` has its `‸`. */
  async goTo(marked) {
    const [before, after] = marked.split("‸");
    const { line, column } = await eventually(async () => {
      const found = (await this.#lines(this.editor)).find(({ text }) => text.includes(before + after));
      if (!found) throw new Error(`no line has ${marked}:\n${await this.text()}`);
      return { line: found.number, column: found.text.indexOf(before + after) + before.length + 1 };
    });
    await this.group.locator(".tab.active").click();
    await this.#quickOpen(`:${line}:${column}`);
    await this.page.locator(".quick-input-list", { hasText: new RegExp(`line ${line}\\b`, "i") }).waitFor();
    await this.press("Enter");
    await becomes(() => this.cursor(), `Ln ${line}, Col ${column}`);
  }

  async cursor() {
    return (await this.page.locator('[id="status.editor.selection"]').innerText()).trim();
  }

  /** The numbers of the lines that have a squiggle of this severity. */
  async squiggles(severity) {
    const lines = await this.#lines(this.editor);
    return lines.filter(({ squiggles }) => squiggles.includes(`squiggly-${severity}`)).map(({ number }) => number);
  }

  /** The verdicts after the claims in view, each with its colour. */
  verdicts() {
    return this.editor.locator(".view-line span span").evaluateAll((spans) =>
      spans
        .map((span) => globalThis.getComputedStyle(span, "::after"))
        .filter(({ content }) => content.startsWith('"') && content.length > 2)
        .map(({ content, color }) => `${JSON.parse(content)} ${color}`),
    );
  }

  /** The colour, the weight and the underline of the first token with this text. */
  look(text) {
    const token = this.editor.locator(".view-line span span").getByText(text, { exact: true }).first();
    return token.evaluate((span) => {
      const { color, fontWeight, textDecorationLine } = globalThis.getComputedStyle(span);
      return `${color} ${fontWeight} ${textDecorationLine}`;
    });
  }

  async theme(name) {
    await this.command("Preferences: Color Theme");
    await this.pick(name);
    await this.page.locator(`.monaco-workbench.${name.startsWith("Light") ? "vs" : "vs-dark"}`).waitFor();
  }

  /** The place of the cursor, once the editor has the focus again. */
  async selection() {
    await this.group.locator(".tab.active").click();
    return this.cursor();
  }

  async hover(marked, text) {
    await this.goTo(marked);
    await eventually(async () => {
      await this.press("Escape", "Control+k", "Control+i");
      await this.hovered.getByText(text).first().waitFor(RETRY);
    });
  }

  /** Opens the menu of quick fixes and refactorings, and returns one of its entries. */
  async offer(marked, title) {
    await this.goTo(marked);
    const entry = this.page.locator(".action-widget .monaco-list-row", { hasText: title }).first();
    await eventually(async () => {
      await this.press("Escape", "Control+.");
      await entry.waitFor(RETRY);
    });
    return entry;
  }

  /** Applies an entry of that menu. Let the check finish first: new diagnostics void an open menu. */
  async choose(entry) {
    await entry.hover({ force: true });
    await entry.click();
  }

  lens(title) {
    return this.editor.locator(".codelens-decoration a", { hasText: title });
  }

  async rename(marked, name) {
    await this.goTo(marked);
    await this.press("F2");
    await this.editor.locator(".rename-box input:focus").fill(name);
    await this.press("Enter");
  }

  async renameFile(name, newName) {
    await eventually(async () => {
      await this.press("Escape");
      await this.page.getByRole("treeitem", { name }).click({ button: "right", ...RETRY });
      await this.page.getByRole("menuitem", { name: /^Rename/ }).hover(RETRY);
      await this.press("Enter");
      await this.page.locator(".explorer-folders-view input:focus").fill(newName, RETRY);
    });
    await this.press("Enter");
  }

  /** The page inside the web view that is showing. */
  webview() {
    return this.page.frameLocator("iframe.webview.ready:visible").frameLocator("#active-frame");
  }
}
