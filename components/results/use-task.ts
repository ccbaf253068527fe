import { useEffect, useState } from 'react';
import { errorMessage } from '@/lib/engine/errors';
import { runSliced, type Steps } from '@/lib/slices';

/** Progress is drawn no more often than this, and not at all for work that ends sooner. */
const PROGRESS_MS = 120;

/** A promise lets the work's code be loaded first. */
export type Work<Value> = () => Steps<Value> | Promise<Steps<Value>>;

export interface Task<Value> {
  /** What the present work gave. */
  value?: Value;
  /** What the last finished work gave, which stays while newer work runs. */
  latest?: Value;
  /** From 0 to 1, while work runs. */
  progress?: number;
  error?: string;
  cancel(): void;
}

type State<Value> = Omit<Task<Value>, 'cancel'> & { work?: Work<Value> };

/** Runs `work` in slices, and starts over when it changes: memoise it. */
export function useTask<Value>(work: Work<Value> | undefined): Task<Value> {
  const [state, setState] = useState<State<Value>>({});
  const [cancelled, setCancelled] = useState<{ work?: Work<Value> }>({});
  const running = work === cancelled.work ? undefined : work;
  if (!work && state.work) setState({});

  useEffect(() => {
    if (!running) return;
    const controller = new AbortController();
    const { signal } = controller;
    const report = (change: State<Value>): void => {
      if (!signal.aborted) setState(({ latest }) => ({ work: running, latest, ...change }));
    };
    let reportedAt = performance.now();
    const onProgress = (progress: number): void => {
      if (performance.now() - reportedAt < PROGRESS_MS) return;
      reportedAt = performance.now();
      report({ progress });
    };
    Promise.resolve()
      .then(running)
      .then((steps) => runSliced(steps, { signal, onProgress }))
      .then(
        (value) => report({ value, latest: value }),
        (error: unknown) => report({ error: errorMessage(error) }),
      );
    return () => controller.abort();
  }, [running]);

  const { value, progress, error } = state.work === work ? state : ({} as State<Value>);
  return { value, error, latest: state.latest, progress: running && progress, cancel: () => setCancelled({ work }) };
}
