/** Finds out whether the pinned query can still be run as it was, by planning it again. */
import { QueryError } from '@/lib/engine/errors';
import { isTrivia, tokenize } from '@/lib/sql/lexer';
import { quoteIdentifier } from '@/lib/sql/quote';
import { explainPlan, type ExplainTarget } from '../explain';
import type { Plan } from '../model';
import { listSteps } from '../steps';
import type { Basis } from './comparison';
import { diffPlans } from './diff-plans';
import { SIZE_ASPECTS } from './step-aspects';

export interface Pinned {
  target: ExplainTarget;
  plan: Plan;
}

export interface Baseline {
  basis: Basis;
  /** What to run as the "before" side. */
  target: ExplainTarget;
}

/** Undefined when no run made now would stand for the pinned plan. */
export async function findBaseline(
  pinned: Pinned,
  after: ExplainTarget,
  signal: AbortSignal,
): Promise<Baseline | undefined> {
  const today = await planIfAccepted(pinned.target, signal);
  if (!today) return undefined;
  if (sameSteps(pinned.plan, today)) {
    // With one statement on both sides, whatever was changed in between applies to both.
    return requestOf(pinned.target) === requestOf(after)
      ? undefined
      : { basis: { kind: 'rerun' }, target: pinned.target };
  }

  const known = new Set(skipIndexesOf(pinned.plan));
  const skipIndexes = skipIndexesOf(today).filter((name) => !known.has(name));
  const projections = readsProjection(today) && !readsProjection(pinned.plan);
  if (skipIndexes.length === 0 && !projections) return undefined;
  const settings = {
    ...pinned.target.settings,
    ...(skipIndexes.length > 0 && { ignore_data_skipping_indices: skipIndexes.map(quoteIdentifier).join(',') }),
    ...(projections && { optimize_use_projections: '0' }),
  };
  const target = { ...pinned.target, settings };
  const restored = await planIfAccepted(target, signal);
  if (!restored || !sameSteps(pinned.plan, restored)) return undefined;
  return { basis: { kind: 'disabled', skipIndexes, projections }, target };
}

/** Its table may be gone, or the login may refuse the settings. */
async function planIfAccepted(target: ExplainTarget, signal: AbortSignal): Promise<Plan | undefined> {
  try {
    return await explainPlan(target, signal);
  } catch (error) {
    if (error instanceof QueryError && error.kind === 'engine') return undefined;
    throw error;
  }
}

function sameSteps(pinned: Plan, today: Plan): boolean {
  return diffPlans(pinned, today).every(
    ({ before, after, aspects }) => before && after && aspects.every(({ label }) => SIZE_ASPECTS.has(label)),
  );
}

function requestOf({ sql, params = {}, settings = {} }: ExplainTarget): string {
  const words = tokenize(sql).filter((token) => !isTrivia(token) && token.kind !== 'semicolon');
  return JSON.stringify([words.map(({ start, end }) => sql.slice(start, end)), params, settings]);
}

function skipIndexesOf(plan: Plan): string[] {
  const stages = listSteps(plan.root).flatMap((step) => step.read?.pruning ?? []);
  // "<Combined skip indexes>" is the engine's own stage for an OR over several.
  const names = stages.flatMap(({ kind, name }) => (kind === 'skip' && name && !name.startsWith('<') ? name : []));
  return [...new Set(names)];
}

function readsProjection(plan: Plan): boolean {
  return listSteps(plan.root).some((step) => step.read?.projection);
}
