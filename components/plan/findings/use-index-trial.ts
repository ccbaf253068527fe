import { useEffect, useRef, useState } from 'react';
import type { ExplainTarget } from '@/lib/plan/explain';
import { indexDefinition, type IndexCandidate } from '@/lib/plan/findings/index-candidates';
import { tryIndexes, type Outcome, type TrialRead } from '@/lib/plan/what-if';

interface IndexTrialState {
  running: boolean;
  /** By `indexDefinition`, so that a candidate that is edited loses its outcome. */
  outcomes: ReadonlyMap<string, Outcome>;
  standIn?: string;
  error?: unknown;
}

interface IndexTrialControl extends IndexTrialState {
  /** Resolves to the candidates' outcomes, or to none after an error or a stop. */
  start(candidates: IndexCandidate[]): Promise<Outcome[]>;
  stop(): void;
}

/** A trial that ends when its view goes away. */
export function useIndexTrial(target: ExplainTarget, read: TrialRead): IndexTrialControl {
  const [state, setState] = useState<IndexTrialState>({ running: false, outcomes: new Map() });
  const controller = useRef<AbortController>(undefined);
  useEffect(() => () => controller.current?.abort(), []);

  async function start(candidates: IndexCandidate[]): Promise<Outcome[]> {
    controller.current = new AbortController();
    const { signal } = controller.current;
    setState((last) => ({ ...last, running: true, error: undefined }));
    try {
      const { outcomes, standIn } = await tryIndexes(target, read, candidates, signal);
      const entries = outcomes.map((outcome, index) => [indexDefinition(candidates[index]!), outcome] as const);
      setState({ running: false, outcomes: new Map(entries), standIn });
      return outcomes;
    } catch (error) {
      setState((last) => ({ ...last, running: false, error: signal.aborted ? undefined : error }));
      return [];
    }
  }

  return { ...state, start, stop: () => controller.current?.abort() };
}
