// Reads the preview as a person sees it.

export class Preview {
  /** `page` is a web view of VS Code, or the page that Neovim serves. */
  constructor(page) {
    this.page = page;
    this.word = this.page.getByRole("textbox", { name: "Word", exact: true });
    this.list = this.page.getByRole("textbox", { name: "List of words" });
    this.prompt = this.page.locator(".prompt:focus");
    this.notice = this.page.locator(".notice");
    this.problem = this.page.locator(".problem");
    this.canvas = this.page.locator(".canvas");
    this.picture = this.page.locator(".fa-diagram");
  }

  headings() {
    return this.page.locator(".pane h2").allTextContents();
  }

  async states() {
    return (await this.page.locator(".state text").allTextContents()).sort();
  }

  state(name) {
    return this.page.locator(".state text").getByText(name, { exact: true });
  }

  edge(from, to) {
    return this.page.getByRole("button", { name: `${from} to ${to}, on` });
  }

  /** Drags from one state to another. */
  async drag(mouse, from, to) {
    const centre = async (name) => {
      const { x, y, width, height } = await this.state(name).boundingBox();
      return [x + width / 2, y + height / 2];
    };
    const [x, y] = await centre(from);
    await mouse.move(x, y);
    await mouse.down();
    await mouse.move(x + 10, y - 40, { steps: 3 });
    await mouse.move(...(await centre(to)), { steps: 3 });
    await mouse.up();
  }

  /** For each pane, the states that are lit, and then the verdict if there is one. */
  lit() {
    return this.page.locator(".pane").evaluateAll((panes) =>
      panes.map((pane) => {
        const names = Array.from(pane.querySelectorAll(".state.active text"), (text) => text.textContent).sort();
        return [...names, pane.querySelector(".verdict").textContent].join(" ").trim();
      }),
    );
  }

  /** The labels of the edges with this class. */
  edges(kind) {
    return this.page.locator(`.edge.${kind} text`).allTextContents();
  }

  tape() {
    return this.page.locator(".cell").allTextContents();
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }
}
