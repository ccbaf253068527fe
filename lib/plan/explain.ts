/** Asks an engine how it would run a statement. Plain EXPLAIN executes scalar subqueries: call these only on request. */
import type { Engine } from '@/lib/engine/engine';
import { QueryError } from '@/lib/engine/errors';
import { selectRows } from '@/lib/engine/select';
import { explainableQuery } from './explainable';
import type { Pipeline, Plan } from './model';
import { readPipelineDot } from './readers/pipeline-dot';
import { readPlanJson } from './readers/plan-json';

/** One request of the user's to see a statement's plan. Results are cached by this object's identity. */
export interface ExplainTarget {
  engine: Engine;
  sql: string;
  sessionId: string;
  params?: Record<string, string>;
  settings?: Record<string, string>;
}

/** The statement is no query, so nothing was sent. */
export class NoPlanError extends Error {
  override name = 'NoPlanError';
  override message = 'Only a SELECT query has a plan.';
}

const PLAN = 'PLAN json = 1, indexes = 1, actions = 1, header = 1';
const PLAN_WITH_PROJECTIONS = `${PLAN}, projections = 1`;

/** Without these, the funnel depends on what ran before, and misses skip indexes that are applied while reading. */
const TRUE_PRUNING_SETTINGS = { use_query_condition_cache: '0', use_skip_indexes_on_data_read: '0' };

/** UNKNOWN_SETTING from an older server, and READONLY or SETTING_CONSTRAINT_VIOLATION from a restricted login. */
const REFUSED_SETTING_CODES = new Set<number | undefined>([115, 164, 452]);

export async function explainPlan(target: ExplainTarget, signal?: AbortSignal): Promise<Plan> {
  const json = await withOptionalSettings(target, TRUE_PRUNING_SETTINGS, (chosen) =>
    explainText(chosen, PLAN_WITH_PROJECTIONS, signal),
  ).catch(ifRefused(() => explainText(target, PLAN, signal)));
  return readPlanJson(json);
}

/** Sends with `settings` laid under the target's own, and again without them if the engine refuses them. */
export function withOptionalSettings<Value>(
  target: ExplainTarget,
  settings: Record<string, string>,
  send: (target: ExplainTarget) => Promise<Value>,
): Promise<Value> {
  return send({ ...target, settings: { ...settings, ...target.settings } }).catch(ifRefused(() => send(target)));
}

function ifRefused<Value>(next: () => Promise<Value>): (error: unknown) => Promise<Value> {
  return (error) => {
    if (error instanceof QueryError && REFUSED_SETTING_CODES.has(error.code)) return next();
    throw error;
  };
}

/** The query that a target's plan is of. Throws a `NoPlanError` when there is none. */
export function queryOf(target: ExplainTarget): string {
  const query = explainableQuery(target.sql);
  if (query === undefined) throw new NoPlanError();
  return query;
}

/** Every processor, with the true wiring. */
export async function explainPipeline(target: ExplainTarget, signal?: AbortSignal): Promise<Pipeline> {
  return readPipelineDot(await explainText(target, 'PIPELINE graph = 1, compact = 0', signal));
}

/** The raw output of `EXPLAIN <form>` for the target, in its session. */
export async function explainText(target: ExplainTarget, form: string, signal?: AbortSignal): Promise<string> {
  const { engine, sessionId, params, settings } = target;
  const request = { sql: `EXPLAIN ${form} ${queryOf(target)}`, sessionId, params, settings, signal };
  const rows = await selectRows(engine, request).catch((error: unknown) => Promise.reject(withoutPosition(error)));
  return rows.map((row) => Object.values(row).join('\t')).join('\n');
}

/** A syntax error's position counts the EXPLAIN that the user never typed. The text that it quotes still helps. */
function withoutPosition(error: unknown): unknown {
  if (!(error instanceof QueryError) || !error.message.startsWith('Syntax error')) return error;
  const message = error.message.replace(/ position \d+/, '').replace(/ \(line \d+, col \d+\)/, '');
  return new QueryError(message, { ...error, cause: error });
}
