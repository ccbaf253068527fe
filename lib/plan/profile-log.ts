/** Measures a query on an engine without EXPLAIN ANALYZE: runs it, and reads system.processors_profile_log. */
import { QueryError } from '@/lib/engine/errors';
import { selectRows, selectText, type Row } from '@/lib/engine/select';
import { queryOf, withOptionalSettings, type ExplainTarget } from './explain';
import { exactFigure, measuredValue, MISSING } from './figures';
import type { Figure, Plan, Step, StepFigures } from './model';
import { listSteps, mapSteps } from './steps';

/** A server writes its logs every 7.5 s unless it is told to. */
const LOG_WAIT_MS = 12_000;
const LOG_POLL_MS = 1_000;
const LOG_SETTINGS = { log_processors_profiles: '1', use_query_condition_cache: '0' };
/** UNKNOWN_TABLE, UNKNOWN_IDENTIFIER and ACCESS_DENIED, each with what it means here. */
const MISSING_BY_CODE = new Map<number | undefined, string>([
  [
    60,
    'it keeps no system.processors_profile_log, which <processors_profile_log> in a server’s configuration turns on',
  ],
  [47, 'its system.processors_profile_log names no plan steps, as it does from 24.11'],
  [497, 'this login may not read system.processors_profile_log'],
]);

/** The engine has no way to measure the steps of a query. */
class CannotAnalyzeError extends Error {
  override name = 'CannotAnalyzeError';
  constructor(reason: string) {
    super(`The steps cannot be measured: this engine has no EXPLAIN ANALYZE (from ClickHouse 26.7), and ${reason}.`);
  }
}

export async function measureByProfileLog(target: ExplainTarget, plan: Plan, signal?: AbortSignal): Promise<Plan> {
  const { engine, sessionId, params } = target;
  const queryId = `planhouse-analyze-${crypto.getRandomValues(new Uint32Array(3)).join('-')}`;
  const readLog = () =>
    selectRows(engine, {
      sql: `SELECT id, parent_ids, step_uniq_id, elapsed_us, output_rows, output_bytes
        FROM system.processors_profile_log WHERE event_date >= yesterday() AND query_id = {id:String}`,
      params: { id: queryId },
      signal,
    }).catch((error: unknown) => {
      const reason = error instanceof QueryError && MISSING_BY_CODE.get(error.code);
      throw reason ? new CannotAnalyzeError(reason) : error;
    });
  // Asked first, so that the query is not run for nothing.
  await readLog();

  const startedAt = performance.now();
  const { readRows, readBytes, memoryBytes } = await withOptionalSettings(
    target,
    LOG_SETTINGS,
    async ({ settings }) => {
      const sql = queryOf(target);
      const response = await engine.execute({ sql, format: 'Null', sessionId, params, settings, queryId, signal });
      for await (const chunk of response.body) void chunk;
      return response.summary();
    },
  );
  const timeMs = performance.now() - startedAt;

  // Few logins may flush; the others wait for the server to do it.
  await selectText(engine, { sql: 'SYSTEM FLUSH LOGS', signal }).catch(() => signal?.throwIfAborted());
  let rows = await readLog();
  for (let waitedMs = 0; rows.length === 0 && waitedMs < LOG_WAIT_MS; waitedMs += LOG_POLL_MS) {
    await new Promise((resolve) => setTimeout(resolve, LOG_POLL_MS));
    rows = await readLog();
  }
  if (rows.length === 0) {
    throw new CannotAnalyzeError(
      'the query ran but left no rows in system.processors_profile_log (log_processors_profiles)',
    );
  }

  const figures = figuresByStep(plan, rows);
  if (figures.size === 0) throw new CannotAnalyzeError('its log names other steps than the plan has');
  return {
    ...plan,
    root: mapSteps(plan.root, (step) => ({ ...step, figures: figures.get(step) })),
    summary: {
      timeMs: exactFigure(timeMs),
      planningMs: MISSING,
      executionMs: MISSING,
      readRows: exactFigure(readRows),
      readBytes: exactFigure(readBytes),
      peakMemoryBytes: exactFigure(memoryBytes),
    },
  };
}

function figuresByStep(plan: Plan, rows: Row[]): Map<Step, StepFigures> {
  const byId = new Map(rows.map((row) => [row.id, row]));
  const byStep = new Map<string | null | undefined, Row[]>();
  for (const row of rows) if (!byStep.get(row.step_uniq_id)?.push(row)) byStep.set(row.step_uniq_id, [row]);

  /** `parent_ids` are the processors that take the output. Those of no step, such as Resize, only hand it on. */
  function feedsOwnStep(row: Row): boolean {
    const reached = new Set([row]);
    for (const processor of reached) {
      for (const id of processor.parent_ids?.match(/\d+/g) ?? []) {
        const next = byId.get(id);
        if (next?.step_uniq_id === row.step_uniq_id) return true;
        if (next && !next.step_uniq_id) reached.add(next);
      }
    }
    return false;
  }

  const figures = new Map<Step, StepFigures>();
  for (const step of listSteps(plan.root).reverse()) {
    const own = byStep.get(step.engineId);
    if (!own) continue;
    const last = own.filter((row) => !feedsOwnStep(row));
    const total = (processors: Row[], column: string) => processors.reduce((sum, row) => sum + Number(row[column]), 0);
    const input = (name: 'rowsOut' | 'bytesOut'): Figure => {
      const sum = step.children.reduce((sum, child) => sum + (measuredValue(figures.get(child)?.[name]) ?? NaN), 0);
      return Number.isNaN(sum) ? MISSING : exactFigure(sum);
    };
    figures.set(step, {
      rowsIn: input('rowsOut'),
      bytesIn: input('bytesOut'),
      rowsOut: exactFigure(total(last, 'output_rows')),
      bytesOut: exactFigure(total(last, 'output_bytes')),
      timeMs: exactFigure(total(own, 'elapsed_us') / 1000),
      stages: [],
    });
  }
  return figures;
}
