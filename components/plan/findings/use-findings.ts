import { useMemo } from 'react';
import type { ExplainTarget } from '@/lib/plan/explain';
import type { Finding } from '@/lib/plan/findings/finding';
import { findIssues } from '@/lib/plan/findings/findings';
import type { Plan, Step } from '@/lib/plan/model';
import { listSteps } from '@/lib/plan/steps';
import { useTableFacts } from './use-table-facts';

const plans = new WeakMap<Step, Plan>();

/** The plan that a step was judged in, which holds the filters that come after a read. */
export function planOf(step: Step): Plan {
  return plans.get(step) ?? { root: step, cutOff: false };
}

/** Empty until the tables' facts are in, so that no finding is shown and then taken back. */
export function useFindings(plan: Plan, target?: ExplainTarget): Finding[] {
  const facts = useTableFacts(plan, target);
  return useMemo(() => {
    for (const step of listSteps(plan.root)) plans.set(step, plan);
    return facts ? findIssues(plan, facts) : [];
  }, [plan, facts]);
}
