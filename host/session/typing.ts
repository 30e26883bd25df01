/** A window that does not answer must not keep the program from closing. */
const PATIENCE_MS = 3000;

/** Whether a field in the window holds text that the project does not have yet. */
export class Typing {
  active = false;
  private readonly waiting = new Set<() => void>();

  constructor(private readonly askToCommit: () => void) {}

  set(active: boolean): void {
    this.active = active;
    if (!active) for (const resume of this.waiting) resume();
  }

  /** Has the window hand over the text. It is still active afterwards if the window did not. */
  finish(): Promise<void> {
    if (!this.active) return Promise.resolve();
    return new Promise((resolve) => {
      const resume = (): void => {
        clearTimeout(timer);
        this.waiting.delete(resume);
        resolve();
      };
      const timer = setTimeout(resume, PATIENCE_MS);
      this.waiting.add(resume);
      this.askToCommit();
    });
  }
}
