export type Outcome<T> = { value: T } | { error: unknown };

export interface Poll {
  /** Loads now, unless a load is under way. */
  refresh(): void;
  /** The pause between one answer and the next load. Undefined loads only on request. */
  setInterval(intervalMs: number | undefined): void;
  /** Aborts the load that is under way. Nothing is reported after it. */
  stop(): void;
}

/** Loads at once, and again after each interval: never two at a time, and not while `page` is hidden. */
export function startPoll<T>(
  load: (signal: AbortSignal) => Promise<T>,
  report: (outcome: Outcome<T>) => void,
  page: EventTarget & { hidden: boolean },
): Poll {
  const stopped = new AbortController();
  const { signal } = stopped;
  let intervalMs: number | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let busy = false;
  let overdue = false;

  function schedule(): void {
    clearTimeout(timer);
    overdue = false;
    if (intervalMs === undefined || busy || signal.aborted) return;
    timer = setTimeout(() => (page.hidden ? (overdue = true) : void run()), intervalMs);
  }

  async function run(): Promise<void> {
    if (busy || signal.aborted) return;
    busy = true;
    schedule();
    let outcome: Outcome<T>;
    try {
      outcome = { value: await load(signal) };
    } catch (error) {
      outcome = { error };
    }
    busy = false;
    if (!signal.aborted) report(outcome);
    schedule();
  }

  page.addEventListener('visibilitychange', () => overdue && !page.hidden && void run(), { signal });
  void run();
  return {
    refresh: () => void run(),
    setInterval(next) {
      intervalMs = next;
      schedule();
    },
    stop() {
      stopped.abort();
      schedule();
    },
  };
}
