/** Runs statements in order, and reports each one's state as it changes. */
import type { Engine, Progress, QueryRequest } from '@/lib/engine/engine';
import { isAbort } from '@/lib/engine/errors';
import { randomId } from '@/lib/id';
import { createResult, readResult, type QueryResult } from '@/lib/result/read-result';
import { nextTask } from '@/lib/slices';
import { parametersFor } from '@/lib/sql/parameters';
import type { Statement } from '@/lib/sql/statements';

/** A query that is over by then costs no second request. */
const FIRST_POLL_MS = 150;
const POLL_EVERY_MS = 250;
/** Arriving rows show progress by themselves, and each poll slows them. */
const POLL_WITH_ROWS_EVERY_MS = 1000;
/** A small result is whole by then, and is drawn once. */
const SHOW_UNFINISHED_AFTER_MS = 30;
/** The summary is a header, so it is final only if the engine held the whole result back until the query ended. */
export const HELD_BACK_BYTES = 512 * 1024;

export interface StatementRun {
  statement: Statement;
  /** `skipped`: an earlier statement failed or was stopped. */
  status: 'waiting' | 'running' | 'done' | 'failed' | 'stopped' | 'skipped';
  /** Milliseconds since the epoch. */
  startedAt?: number;
  /** From sending the statement to its last byte. */
  elapsedMs?: number;
  /** The highest figures that the engine reported. */
  progress?: Partial<Progress>;
  /** The rows and bytes read are totals, and not just the last that were seen. */
  progressIsFinal?: boolean;
  /** Also after a failure or a stop, with the rows that came before. */
  result?: QueryResult;
  error?: unknown;
}

export interface RunOptions extends Pick<QueryRequest, 'sessionId' | 'params' | 'settings'> {
  engine: Engine;
  signal: AbortSignal;
  /** For each statement's result. */
  budgetBytes: number;
}

/** Stops at the first statement that fails or is stopped. Never rejects. */
export async function runScript(
  statements: Statement[],
  options: RunOptions,
  report: (index: number, run: StatementRun) => void,
): Promise<void> {
  let going = true;
  for (const [index, statement] of statements.entries()) {
    if (going) going = (await runStatement(statement, options, (run) => report(index, run))).status === 'done';
    else report(index, { statement, status: 'skipped' });
  }
}

async function runStatement(
  statement: Statement,
  { engine, budgetBytes, ...request }: RunOptions,
  report: (run: StatementRun) => void,
): Promise<StatementRun> {
  const queryId = randomId();
  const startMs = performance.now();
  let run: StatementRun = { statement, status: 'running', startedAt: Date.now() };
  const update = (change: Partial<StatementRun>): void => report((run = { ...run, ...change }));

  report(run);
  const stopPolling = pollProgress(engine, queryId, {
    hasRows: () => Boolean(run.result?.byteLength),
    report: (now) => update({ progress: highest(run.progress, now) }),
  });
  let outcome: Partial<StatementRun>;
  let showing: ReturnType<typeof setTimeout> | undefined;
  try {
    const params = parametersFor(statement.sql, request.params);
    const response = await engine.execute({ ...request, sql: statement.sql, params, queryId });
    const result = createResult(response, statement.sql);
    run = { ...run, result };
    showing = setTimeout(() => report(run), SHOW_UNFINISHED_AFTER_MS);
    await readResult(result, response, { budgetBytes });
    // Drawing the end of a large result must not lengthen the task that took in its last bytes.
    if (result.byteLength > HELD_BACK_BYTES) await nextTask();
    const summary = response.summary();
    const progressIsFinal = summary.readRows !== undefined && result.byteLength <= HELD_BACK_BYTES;
    outcome = { status: 'done', progress: highest(run.progress, summary), progressIsFinal };
  } catch (error) {
    outcome = isAbort(error) ? { status: 'stopped' } : { status: 'failed', error };
  }
  stopPolling();
  clearTimeout(showing);
  update({ ...outcome, elapsedMs: performance.now() - startMs });
  return run;
}

/** Returns the way to stop. A user who may not read `system.processes` simply sees no figures. */
function pollProgress(
  engine: Engine,
  queryId: string,
  { hasRows, report }: { hasRows(): boolean; report(progress: Progress): void },
): () => void {
  let stopped = false;
  let askedAtMs = performance.now();
  const poll = async (): Promise<void> => {
    if (!hasRows() || performance.now() - askedAtMs >= POLL_WITH_ROWS_EVERY_MS) {
      askedAtMs = performance.now();
      const progress = await engine.progress(queryId).catch(() => null);
      if (stopped || progress === null) return;
      if (progress) report(progress);
    }
    timer = setTimeout(poll, POLL_EVERY_MS);
  };
  let timer = setTimeout(poll, FIRST_POLL_MS);
  return () => {
    stopped = true;
    clearTimeout(timer);
  };
}

function highest(before: Partial<Progress> | undefined, now: Partial<Progress>): Partial<Progress> {
  const merged = { ...before };
  for (const [field, value] of Object.entries(now) as [keyof Progress, number][]) {
    merged[field] = Math.max(merged[field] ?? 0, value);
  }
  return merged;
}
