import { explainPlan, type ExplainTarget } from '@/lib/plan/explain';
import { jobPerTarget } from '@/lib/plan/job';
import type { Plan } from '@/lib/plan/model';
import { analysisOf } from './use-analysis';

export const planJob = jobPerTarget(explainPlan);

/** A target's plan if it has arrived, measured if it has been. Reading it starts nothing. */
export function knownPlan(target: ExplainTarget): Plan | undefined {
  const planned = planJob(target).state();
  return analysisOf(target).state().plan ?? (planned.status === 'done' ? planned.value : undefined);
}
