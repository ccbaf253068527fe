import { useCallback, useEffect, useRef, useState } from 'react';
import { useLocalEngineStarted } from '@/components/browser-engine/local-engine';
import { connections } from '@/components/connections/connections';
import { selectText } from '@/lib/engine/select';
import { runExample, type ExampleOutcome } from '@/lib/examples/run-example';
import { judgeOutcome, type Verdict } from '@/lib/examples/verdict';

const TYPING_PAUSE_MS = 250;
/** A run that is over by then never turns Run into Stop, which would flicker with every edit. */
const SLOW_AFTER_MS = 400;

export interface FinishedRun extends ExampleOutcome {
  sql: string;
  verdict: Verdict;
}

interface ExampleRun {
  last?: FinishedRun;
  state: 'idle' | 'starting' | 'running';
  run(): void;
  stop(): void;
}

/** Runs `sql` on the local engine: when asked, and by itself as it changes if `isAutomatic` and that engine is up. */
export function useExampleRun(sql: string, printed: string, isAutomatic: boolean): ExampleRun {
  const [last, setLast] = useState<FinishedRun>();
  const [state, setState] = useState<ExampleRun['state']>('idle');
  const latest = useRef<{ sql: string; stopper: AbortController }>(undefined);
  const isUp = useLocalEngineStarted();

  const run = useCallback(async () => {
    latest.current?.stopper.abort();
    const stopper = new AbortController();
    const { signal } = stopper;
    latest.current = { sql, stopper };
    const { engine, health } = connections.local;
    let outcome: ExampleOutcome;
    let slow: ReturnType<typeof setTimeout> | undefined;
    try {
      if (health.getState().state !== 'up') {
        // The engine's start does not count towards the example's time limit.
        setState('starting');
        await selectText(engine, { sql: 'SELECT 1', signal });
        signal.throwIfAborted();
      }
      slow = setTimeout(() => signal.aborted || setState('running'), SLOW_AFTER_MS);
      outcome = await runExample(engine, sql, signal);
    } catch (error) {
      outcome = { answers: [], error };
    }
    clearTimeout(slow);
    const verdict = await judgeOutcome(sql, outcome, printed);
    if (signal.aborted) return;
    setLast({ ...outcome, sql, verdict });
    setState('idle');
  }, [sql, printed]);

  useEffect(() => {
    if (!isAutomatic || !isUp) return;
    const timer = setTimeout(() => latest.current?.sql !== sql && run(), latest.current ? TYPING_PAUSE_MS : 0);
    return () => clearTimeout(timer);
  }, [isAutomatic, isUp, sql, run]);
  useEffect(() => () => latest.current?.stopper.abort(), []);

  const stop = (): void => {
    latest.current?.stopper.abort();
    setState('idle');
  };
  return { last, state, run: () => void run(), stop };
}
