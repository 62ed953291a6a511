// Holds the keys that are pressed while an edit is under way, so that they act on what it leaves.

export class TypeAhead {
  private keys: KeyboardEvent[] = [];
  private holds = 0;

  constructor(region: HTMLElement) {
    region.addEventListener("keydown", (event) => this.hold(event), { capture: true });
  }

  /** Holds keys until `work` is done. If it gives nothing, they were meant for a state of things that has not come. */
  async during<Outcome>(work: Promise<Outcome | undefined>): Promise<Outcome | undefined> {
    this.holds++;
    const outcome = await work;
    if (outcome === undefined) this.keys = [];
    // After the caller has dealt with the outcome.
    setTimeout(() => {
      this.holds--;
      this.replay();
    });
    return outcome;
  }

  private hold(event: KeyboardEvent): void {
    if (this.holds === 0 || event.key === "Tab") return;
    event.preventDefault();
    event.stopPropagation();
    this.keys.push(event);
  }

  private replay(): void {
    while (this.holds === 0) {
      const [event, target] = [this.keys.shift(), document.activeElement];
      if (!event || !target) return;
      const isText = event.key.length === 1 && !event.ctrlKey && !event.metaKey;
      if (isText && target instanceof HTMLInputElement) {
        target.setRangeText(event.key, target.selectionStart ?? 0, target.selectionEnd ?? 0, "end");
      } else target.dispatchEvent(new KeyboardEvent("keydown", event));
    }
  }
}
