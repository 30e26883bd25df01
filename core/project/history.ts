const DEPTH = 100;

/** Undo and redo over immutable states. */
export class History<State> {
  private past: State[] = [];
  private future: State[] = [];

  constructor(public present: State) {}

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  push(state: State): void {
    this.past = [...this.past.slice(1 - DEPTH), this.present];
    this.future = [];
    this.present = state;
  }

  /** Joins a change to the one before it, so that one undo takes back both. */
  amend(state: State): void {
    this.present = state;
  }

  undo(): void {
    this.move(this.past, this.future);
  }

  redo(): void {
    this.move(this.future, this.past);
  }

  private move(from: State[], to: State[]): void {
    const state = from.pop();
    if (state === undefined) return;
    to.push(this.present);
    this.present = state;
  }
}
