import { useEffect, useState } from 'react';
import type { ExplainTarget } from '@/lib/plan/explain';
import type { Plan } from '@/lib/plan/model';
import { loadTableFacts, type FactsByTable } from '@/lib/plan/table-facts';

const NO_FACTS: FactsByTable = new Map();
const requests = new WeakMap<ExplainTarget, Promise<FactsByTable>>();
const answers = new WeakMap<ExplainTarget, FactsByTable>();

/** The facts of a plan's tables, asked once for each target; undefined while they load. A pasted plan has none. */
export function useTableFacts(plan: Plan, target?: ExplainTarget): FactsByTable | undefined {
  const [, setAnswered] = useState<ExplainTarget>();
  useEffect(() => {
    if (!target) return;
    // Rules do without facts, so failing to get them is no error of the plan's.
    const request = requests.get(target) ?? loadTableFacts(target.engine, plan).catch(() => NO_FACTS);
    requests.set(target, request);
    void request.then((facts) => {
      answers.set(target, facts);
      setAnswered(target);
    });
  }, [plan, target]);
  return target ? answers.get(target) : NO_FACTS;
}
