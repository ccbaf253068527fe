import type { Plan } from './model';

export interface AnalysisState {
  running: boolean;
  /** The last run that finished. It stays while another runs, fails or is stopped. */
  plan?: Plan;
  error?: unknown;
}

/** Measuring that starts only when told to, can be repeated, and stops when nobody watches any more. */
export interface Analysis {
  state: () => AnalysisState;
  watch: (onChange: () => void) => () => void;
  start: () => void;
  stop: () => void;
}

export function createAnalysis(measure: (signal: AbortSignal) => Promise<Plan>): Analysis {
  const watchers = new Set<() => void>();
  let state: AnalysisState = { running: false };
  let controller: AbortController | undefined;

  function set(next: AnalysisState): void {
    state = { plan: state.plan, ...next };
    for (const watcher of watchers) watcher();
  }

  function start(): void {
    if (state.running) return;
    const { signal } = (controller = new AbortController());
    set({ running: true });
    measure(signal).then(
      (plan) => signal.aborted || set({ running: false, plan }),
      (error: unknown) => signal.aborted || set({ running: false, error }),
    );
  }

  function stop(): void {
    if (!state.running) return;
    controller?.abort();
    set({ running: false });
  }

  function watch(onChange: () => void): () => void {
    watchers.add(onChange);
    return () => {
      watchers.delete(onChange);
      // An abandoned run would hold up the session's next query. The delay lets a view be replaced by another.
      setTimeout(() => watchers.size === 0 && stop());
    };
  }

  return { state: () => state, watch, start, stop };
}
