/** Runs a query to measure its plan. Call it only when the user has asked for that. */
import type { Engine } from '@/lib/engine/engine';
import { QueryError } from '@/lib/engine/errors';
import { selectText } from '@/lib/engine/select';
import { explainPlan, explainText, withOptionalSettings, type ExplainTarget } from './explain';
import { withFiguresOf } from './match-figures';
import type { Plan } from './model';
import { measureByProfileLog } from './profile-log';
import { readPlanText } from './readers/plan-text';

/** With the cache, a second run skips the granules that the first found empty, and no longer fits the funnel. */
const REPEATABLE_SETTINGS = { use_query_condition_cache: '0' };
/** SYNTAX_ERROR and NOT_IMPLEMENTED. Any other failure says nothing about what the engine can do. */
const UNSUPPORTED_CODES = new Set<number | undefined>([62, 48]);

const knownSupport = new WeakMap<Engine, boolean>();

/**
 * The JSON plan, which has the true funnel, with measured figures on its steps. Rejects with a `CannotAnalyzeError`
 * that says what is missing when the engine cannot measure them.
 */
export async function analyzePlan(target: ExplainTarget, signal?: AbortSignal): Promise<Plan> {
  const plan = await explainPlan(target, signal);
  if (!(await hasExplainAnalyze(target.engine, signal))) return measureByProfileLog(target, plan, signal);
  const text = await withOptionalSettings(target, REPEATABLE_SETTINGS, (run) => explainText(run, 'ANALYZE', signal));
  return withFiguresOf(plan, readPlanText(text));
}

async function hasExplainAnalyze(engine: Engine, signal?: AbortSignal): Promise<boolean> {
  const supported =
    knownSupport.get(engine) ??
    (await selectText(engine, { sql: 'EXPLAIN ANALYZE SELECT 1', signal }).then(
      () => true,
      (error: unknown) => {
        if (error instanceof QueryError && UNSUPPORTED_CODES.has(error.code)) return false;
        throw error;
      },
    ));
  knownSupport.set(engine, supported);
  return supported;
}
