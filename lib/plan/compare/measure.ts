/** Runs queries repeatedly, to time them and to check their rows. Call it only when the user has asked for that. */
import type { Progress, QueryResponse } from '@/lib/engine/engine';
import { ERROR_CODE, isEngineError } from '@/lib/engine/errors';
import { selectText } from '@/lib/engine/select';
import { HELD_BACK_BYTES } from '@/lib/run/run-script';
import { classify } from '@/lib/sql/classify';
import { explainText, type ExplainTarget } from '../explain';
import { explainableQuery } from '../explainable';
import { exactFigure } from '../figures';
import type { RunSummary } from '../model';
import { readExplain } from '../read-explain';
import { PlanReadError } from '../readers/input';
import { findBaseline, type Pinned } from './baseline';
import type { Measurement, RowDigest, Runs } from './comparison';
import { digestRows } from './row-digest';
import { TIMED_RUNS } from './verdicts';

/** Besides the timed runs: a warm-up, a second look at the rows, and EXPLAIN ANALYZE if a figure is still lacking. */
export const MAX_RUNS = TIMED_RUNS + 3;

const CACHE_SETTINGS = ['use_query_cache', 'use_query_condition_cache'];

export interface MeasureOptions {
  signal: AbortSignal;
  /** Called as each run starts, counting from 1. */
  onProgress?: (run: number, runCount: number) => void;
}

export function canMeasure(sql: string): boolean {
  const query = explainableQuery(sql);
  return query !== undefined && !classify(sql).mayWrite && !classify(query).mayWrite;
}

/** `pinned.earlier` is used only if the pinned query cannot be run as it was. */
export async function measureChange(
  pinned: Pinned & { earlier?: Runs },
  target: ExplainTarget,
  options: MeasureOptions,
): Promise<Measurement> {
  const baseline = await findBaseline(pinned, target, options.signal);
  if (baseline) {
    const [before, after] = await measureInTurn([baseline.target, target], options);
    return { basis: baseline.basis, before, after: after! };
  }
  const [after] = await measureInTurn([target], options);
  return { basis: { kind: pinned.earlier ? 'earlier' : 'none' }, before: pinned.earlier, after: after! };
}

/** The queries take turns, and take turns at going first, so that a drifting machine favours neither. */
export async function measureInTurn(targets: ExplainTarget[], { signal, onProgress }: MeasureOptions): Promise<Runs[]> {
  if (!targets.every(({ sql }) => canMeasure(sql))) throw new Error('Only a query that cannot write is measured.');
  let runCount = 0;
  const count = (): void => {
    signal.throwIfAborted();
    onProgress?.(++runCount, targets.length * MAX_RUNS);
  };
  const start = (target: ExplainTarget): Promise<QueryResponse> => {
    count();
    const { engine, sql, sessionId, params, settings } = target;
    return engine.execute({ sql: explainableQuery(sql)!, sessionId, params, settings, signal });
  };
  // Hashing takes time, so the runs that are hashed are not the ones that are timed.
  const digest = async (target: ExplainTarget): Promise<RowDigest> => digestRows((await start(target)).body);

  const sides = [];
  for (const given of targets) {
    const { target, cachesOff } = await withoutCaches(given, signal);
    const reported: Partial<Progress> = {};
    sides.push({ target, cachesOff, first: await digest(target), timesMs: [] as number[], reported });
  }
  for (let round = 0; round < TIMED_RUNS; round++) {
    for (const side of round % 2 === 0 ? sides : sides.toReversed()) {
      const startMs = performance.now();
      side.reported = await drain(await start(side.target));
      side.timesMs.push(performance.now() - startMs);
    }
  }

  const measured: Runs[] = [];
  for (const { target, cachesOff, first, timesMs, reported } of sides) {
    const last = await digest(target);
    count();
    const isComplete = reported.readRows !== undefined && reported.memoryBytes !== undefined;
    const analyzed = isComplete ? undefined : await analyzedSummary(target, signal);
    measured.push({
      measuredAt: Date.now(),
      timesMs,
      readRows: exactFigure(reported.readRows, analyzed?.readRows),
      peakMemoryBytes: exactFigure(reported.memoryBytes, analyzed?.peakMemoryBytes),
      digests: [first, last],
      cachesOff,
    });
  }
  return measured;
}

/** Reads to the end, and gives the engine's figures if they are final. */
async function drain(response: QueryResponse): Promise<Partial<Progress>> {
  let byteCount = 0;
  for await (const chunk of response.body) byteCount += chunk.length;
  return byteCount <= HELD_BACK_BYTES ? response.summary() : {};
}

async function withoutCaches(
  target: ExplainTarget,
  signal: AbortSignal,
): Promise<{ target: ExplainTarget; cachesOff: boolean }> {
  const settings = { ...target.settings };
  // A statement's own SETTINGS clause outranks the request's.
  let cachesOff = !CACHE_SETTINGS.some((name) =>
    new RegExp(`\\b${name}\\b(?!\\s*=\\s*(0|false))`, 'i').test(target.sql),
  );
  for (const name of CACHE_SETTINGS) {
    try {
      await selectText(target.engine, {
        sql: 'SELECT 1',
        sessionId: target.sessionId,
        settings: { [name]: '0' },
        signal,
      });
      settings[name] = '0';
    } catch (error) {
      if (!isEngineError(error)) throw error;
      // A server that does not know the setting has no such cache.
      if (error.code !== ERROR_CODE.unknownSetting) cachesOff = false;
    }
  }
  return { target: { ...target, settings }, cachesOff };
}

/** Undefined before 26.7, which has no EXPLAIN ANALYZE, and for the queries that it refuses. */
async function analyzedSummary(target: ExplainTarget, signal: AbortSignal): Promise<RunSummary | undefined> {
  try {
    const output = readExplain(await explainText(target, 'ANALYZE', signal), { form: 'plan' });
    return output.kind === 'plan' ? output.plan.summary : undefined;
  } catch (error) {
    if (isEngineError(error) || error instanceof PlanReadError) return undefined;
    throw error;
  }
}
