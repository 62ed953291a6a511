// Reads the preview as a person sees it.

export class Preview {
  constructor(workbench) {
    this.page = workbench.webview();
    this.word = this.page.getByRole("textbox", { name: "Word" });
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
    return this.page.getByRole("button", { name });
  }
}
