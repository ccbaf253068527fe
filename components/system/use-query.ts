import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { useConnection } from '@/components/connections/connections';
import { useWorkspace } from '@/components/workspace/workspace';
import type { Engine } from '@/lib/engine/engine';
import { startPoll, type Poll } from '@/lib/system/poll';
import { explainProblem, type Problem } from '@/lib/system/problems';
import { selectTyped, type Rows } from '@/lib/system/rows';

export interface LoadOptions {
  /** Loads again this long after each answer, while the page is in sight. */
  refreshMs?: number;
  /** Keeps the last answer in sight while another key loads on the same connection. */
  keepPrevious?: boolean;
}

export interface Loaded<T> {
  /** The last answer. It stays during a refresh, and when one fails. */
  data?: T;
  problem?: Problem;
  /** True until the first answer for this key, and after `refresh`; not during an automatic refresh. */
  loading: boolean;
  refresh(): void;
}

interface Answer<T> extends Omit<Loaded<T>, 'refresh'> {
  key: string;
  engine: Engine;
}

/** Runs `load` on the current connection whenever `key` changes, unless it is undefined. Leaving aborts it. */
export function useLoad<T>(
  key: string | undefined,
  load: (engine: Engine, signal: AbortSignal) => Promise<T>,
  { refreshMs, keepPrevious }: LoadOptions = {},
): Loaded<T> {
  const { engine } = useConnection();
  // Until then, the connection is only a stand-in for the stored one.
  const isReady = useWorkspace((state) => state.ready);
  const [answer, setAnswer] = useState<Answer<T>>();
  const poll = useRef<Poll>(undefined);
  const loadLatest = useEffectEvent(load);

  useEffect(() => {
    if (key === undefined || !isReady) return;
    const started = startPoll(
      (signal) => loadLatest(engine, signal),
      (outcome) =>
        setAnswer((last) => {
          if ('value' in outcome) return { key, engine, loading: false, data: outcome.value };
          const data = last?.key === key && last.engine === engine ? last.data : undefined;
          return { key, engine, loading: false, data, problem: explainProblem(outcome.error) };
        }),
      document,
    );
    poll.current = started;
    return started.stop;
  }, [key, isReady, engine]);
  useEffect(() => poll.current?.setInterval(refreshMs), [key, isReady, engine, refreshMs]);

  const refresh = (): void => {
    if (key === undefined) return;
    setAnswer((last) => last && { ...last, loading: true });
    poll.current?.refresh();
  };
  const known = answer?.engine === engine ? answer : undefined;
  if (known && known.key === key) return { data: known.data, problem: known.problem, loading: known.loading, refresh };
  return { data: keepPrevious ? known?.data : undefined, loading: key !== undefined, refresh };
}

/** The rows of one query; see `useLoad`. */
export function useQuery(sql: string | undefined, options?: LoadOptions): Loaded<Rows> {
  return useLoad(sql, (engine, signal) => selectTyped(engine, { sql: sql!, signal }), options);
}
