import type { ExplainTarget } from './explain';

export type JobState<Value> =
  | { status: 'running' }
  | { status: 'done'; value: Value }
  | { status: 'failed'; error: unknown }
  | { status: 'stopped' };

/** Work that starts when it is first watched, runs at most once, and stops when nobody watches any more. */
export interface Job<Value> {
  state: () => JobState<Value>;
  watch: (onChange: () => void) => () => void;
  stop: () => void;
}

/** Gives each target one job, so that drawing a view again never sends EXPLAIN again. */
export function jobPerTarget<Value>(
  work: (target: ExplainTarget, signal: AbortSignal) => Promise<Value>,
): (target: ExplainTarget) => Job<Value> {
  const jobs = new WeakMap<ExplainTarget, Job<Value>>();
  return (target) => {
    const job = jobs.get(target) ?? createJob((signal) => work(target, signal));
    jobs.set(target, job);
    return job;
  };
}

function createJob<Value>(work: (signal: AbortSignal) => Promise<Value>): Job<Value> {
  const controller = new AbortController();
  const watchers = new Set<() => void>();
  let state: JobState<Value> = { status: 'running' };
  let started = false;

  function finish(outcome: JobState<Value>): void {
    if (state.status !== 'running') return;
    state = outcome;
    for (const watcher of watchers) watcher();
  }

  function stop(): void {
    if (state.status === 'running') controller.abort();
    finish({ status: 'stopped' });
  }

  function watch(onChange: () => void): () => void {
    watchers.add(onChange);
    if (!started) {
      started = true;
      work(controller.signal).then(
        (value) => finish({ status: 'done', value }),
        (error: unknown) => finish({ status: 'failed', error }),
      );
    }
    return () => {
      watchers.delete(onChange);
      // An abandoned EXPLAIN would hold up the session's next query. The delay lets a view be replaced by another.
      setTimeout(() => watchers.size === 0 && stop());
    };
  }

  return { state: () => state, watch, stop };
}
