/** Finds out whether the pinned query can still be run as it was, by planning it again. */
import { isEngineError } from '@/lib/engine/errors';
import { codeTokens } from '@/lib/sql/lexer';
import { quoteIdentifier } from '@/lib/sql/quote';
import { explainPlan, type ExplainTarget } from '../explain';
import type { Plan } from '../model';
import { listSteps } from '../steps';
import type { Basis } from './comparison';
import { aspectsOf } from './step-aspects';

const READ_ASPECTS = ['source', 'indexes', 'read order'];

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
  if (sameReads(pinned.plan, today)) {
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
  if (!restored || !sameReads(pinned.plan, restored)) return undefined;
  return { basis: { kind: 'disabled', skipIndexes, projections }, target };
}

/** Its table may be gone, or the login may refuse the settings. */
async function planIfAccepted(target: ExplainTarget, signal: AbortSignal): Promise<Plan | undefined> {
  try {
    return await explainPlan(target, signal);
  } catch (error) {
    if (isEngineError(error)) return undefined;
    throw error;
  }
}

/**
 * Only the reads tell of a change to a table. The steps above them are the planner's choice, which may differ once
 * it has seen the query run: it reorders joins by the sizes that it has learned.
 */
function sameReads(pinned: Plan, today: Plan): boolean {
  const readsOf = (plan: Plan): string =>
    listSteps(plan.root)
      .filter((step) => step.read)
      .map((step) => JSON.stringify(READ_ASPECTS.map((label) => aspectsOf(step).get(label))))
      .sort()
      .join();
  return readsOf(pinned) === readsOf(today);
}

function requestOf({ sql, params = {}, settings = {} }: ExplainTarget): string {
  const words = codeTokens(sql).filter(({ kind }) => kind !== 'semicolon');
  return JSON.stringify([words.map(({ text }) => text), params, settings]);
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
