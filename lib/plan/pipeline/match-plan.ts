import type { Pipeline, Plan, Step } from '../model';
import { listSteps } from '../steps';
import { listsBy } from './lists';

/**
 * The plan's step for each `StepGroup.id` that has a certain one. EXPLAIN PIPELINE prints no step ids, so steps are
 * paired by type and order, and only where both outputs have the same number of that type.
 */
export function matchPlan(pipeline: Pipeline, plan: Plan): Map<number, Step> {
  const types = new Set(pipeline.groups.map(({ stepType }) => stepType));
  // The subquery of an IN is in the plan, but has often been run by the time that the pipeline is built.
  const all = listSteps(plan.root);
  const unbuilt = new Set(all.filter(({ type }) => type === 'CreatingSet' && !types.has(type)).flatMap(listSteps));
  const steps = listsBy(
    all.filter((step) => !unbuilt.has(step)),
    ({ type }) => type,
  );
  // Compact DOT lists its clusters in no particular order.
  const inPlanOrder = pipeline.wiring === 'inferred' || pipeline.processors.every(({ engineId }) => engineId);

  const matches = new Map<number, Step>();
  for (const [type, groups] of listsBy(pipeline.groups, ({ stepType }) => stepType)) {
    const candidates = steps.get(type) ?? [];
    if (candidates.length !== groups.length || (groups.length > 1 && !inPlanOrder)) continue;
    groups.forEach(({ id }, index) => matches.set(id, candidates[index]!));
  }
  return matches;
}
