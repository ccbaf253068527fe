import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Engine } from '@/lib/engine/engine';
import type { Problem } from '@/lib/system/problems';
import type { Scope } from '@/lib/system/views/model';
import { readSection, sqlForms, type Reading, type Source } from '@/lib/system/views/read';
import { useLoad } from '../use-query';

export interface SectionState {
  /** The form that answered, or else the newest. */
  sql: string;
  reading?: Reading;
  problem?: Problem;
  /** Whether the server has said that it cannot or will not answer. */
  refused: boolean;
  loading: boolean;
  refresh(): void;
}

/** Reads `source`, if there is one. Polling ends when the server refuses, as each try would count as an error there. */
export function useSection(source: Source | undefined, scope: Scope, refreshMs?: number): SectionState {
  const newestSql = source && sqlForms(source, scope)[0];
  const known = useRef<{ engine: Engine; sql: string }>(undefined);
  const [refused, setRefused] = useState(false);
  const { data, problem, loading, refresh } = useLoad(
    newestSql,
    async (engine, signal) => {
      const knownSql = known.current?.engine === engine ? known.current.sql : undefined;
      const answer = await readSection(engine, source!, scope, { signal, knownSql });
      if ('sql' in answer) known.current = { engine, sql: answer.sql };
      return answer;
    },
    { refreshMs: refused ? undefined : refreshMs },
  );
  const refusal = data && 'problem' in data ? data.problem : undefined;
  const reading = data && 'sql' in data ? data : undefined;
  if (refused !== (refusal !== undefined)) setRefused(!refused);
  return { sql: reading?.sql ?? newestSql ?? '', reading, problem: problem ?? refusal, refused, loading, refresh };
}

/** Calls `refresh` whenever `signal` changes. At first it does nothing, as the first reading is under way. */
export function useRefresh(signal: unknown, refresh: () => void): void {
  const refreshNow = useEffectEvent(refresh);
  useEffect(() => void refreshNow(), [signal]);
}
