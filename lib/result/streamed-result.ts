export type ResultState = 'loading' | 'complete' | 'capped' | 'incomplete';

/** What every kind of result shares: it grows while bytes arrive, and tells its listeners. */
export abstract class StreamedResult {
  state: ResultState = 'loading';
  /** The bytes taken in. For a capped result this is the budget. */
  byteLength = 0;
  private readonly listeners = new Set<() => void>();

  /** `listener` is called for every chunk and at the end. Returns the way to unsubscribe. */
  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  append(chunk: Uint8Array): void {
    this.byteLength += chunk.length;
    this.keep(chunk);
    this.notify();
  }

  finish(state: Exclude<ResultState, 'loading'>): void {
    this.state = state;
    this.close?.();
    this.notify();
  }

  /** False for a statement that returns nothing (DDL, SET, INSERT), true for a SELECT of zero rows. */
  abstract get hasOutput(): boolean;

  protected abstract keep(chunk: Uint8Array): void;

  protected close?(): void;

  private notify(): void {
    for (const listener of this.listeners) listener();
  }
}
