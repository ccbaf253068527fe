import { useEffect, useRef, useState } from 'react';
import { connections } from '@/components/connections/connections';
import { tablesOn, type WithTables } from '@/lib/learn/tables';

export interface Job<Value> {
  /** While it runs, `value` and `error` are still those of the run before. */
  isRunning: boolean;
  value?: Value;
  error?: unknown;
  start(work: (withTables: WithTables, signal: AbortSignal) => Promise<Value>): void;
  stop(): void;
}

/** One piece of work at a time; tables are made on the local engine. A new one ends the old, and so does leaving the page. */
export function useJob<Value>(): Job<Value> {
  const [state, setState] = useState<Pick<Job<Value>, 'isRunning' | 'value' | 'error'>>({ isRunning: false });
  const current = useRef<AbortController>(undefined);
  useEffect(() => () => current.current?.abort(), []);
  return {
    ...state,
    start(work) {
      current.current?.abort();
      const { signal } = (current.current = new AbortController());
      setState((before) => ({ ...before, isRunning: true }));
      work(tablesOn(connections.local.engine, signal), signal).then(
        (value) => signal.aborted || setState({ isRunning: false, value }),
        (error: unknown) => signal.aborted || setState({ isRunning: false, error }),
      );
    },
    stop() {
      current.current?.abort();
      setState({ isRunning: false });
    },
  };
}
