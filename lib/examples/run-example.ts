/** Judges an example's text, as edited, and runs it within bounds. */
import type { Engine } from '@/lib/engine/engine';
import { lacksThreads, withMemoryEngine } from '@/lib/engine/threadless';
import { exampleSafety, tablesRead, wordsOf } from '@/lib/reference/example-safety';
import type { QueryResult } from '@/lib/result/read-result';
import { runScript } from '@/lib/run/run-script';
import { SAMPLE_DATABASES } from '@/lib/sample/sample';
import { splitStatements } from '@/lib/sql/statements';
import { withScratchDatabase } from './scratch';

const MAX_SECONDS = 5;
/** For the whole script, and for a statement that the engine's own limit does not end. */
const STOP_AFTER_S = 20;
const BUDGET_BYTES = 1024 * 1024;
const LIMITS = {
  max_execution_time: String(MAX_SECONDS),
  max_memory_usage: String(512 * 1024 * 1024),
  max_result_rows: '100000',
};
const CHANGES_LIMITS = /\bSETTINGS\b.*\b(?:max_(?:execution|memory|result)|timeout_|result_overflow|profile\b)/i;
const ENGINE_DATABASE = /^(?:system|information_schema)\./i;

export type RunPolicy =
  /** `auto` only computes, so it may run as it is typed. `click` waits for Run. */
  | { when: 'auto' | 'click'; needsScratch: boolean }
  /** The reason completes "This example ...". */
  | { when: 'never'; reason: string };

const isSample = (table: string): boolean => SAMPLE_DATABASES.some(({ name }) => table.startsWith(`${name}.`));

export function runPolicy(script: string): RunPolicy {
  const safety = exampleSafety(script);
  if (safety.kind === 'unsafe') return { when: 'never', reason: safety.reason };
  const statements = splitStatements(script).map(({ sql }) => wordsOf(sql));
  const tables = statements.flatMap(tablesRead).filter((table) => !ENGINE_DATABASE.test(table));
  const foreign = tables.find((table) => table.includes('.') && !isSample(table));
  if (foreign) return { when: 'never', reason: `reads a table that it does not create (${foreign})` };
  const isPlain = safety.kind === 'plain' && !statements.some((words) => CHANGES_LIMITS.test(words.join(' ')));
  return {
    // The user may have put any table into a database of the sample's name.
    when: isPlain && !tables.some(isSample) ? 'auto' : 'click',
    // In an empty database, a bare name cannot mean one of the user's tables.
    needsScratch: !isPlain || !tables.every(isSample),
  };
}

export interface ExampleOutcome {
  /** Of the statements that gave rows, in order. */
  answers: { sql: string; result: QueryResult }[];
  error?: unknown;
  /** Memory tables stood in for MergeTree ones, which an engine without threads cannot make. */
  usedMemoryTables?: true;
}

async function runStatements(engine: Engine, script: string, signal: AbortSignal): Promise<ExampleOutcome> {
  const outcome: ExampleOutcome = { answers: [] };
  const options = { engine, signal, settings: LIMITS, budgetBytes: BUDGET_BYTES };
  await runScript(splitStatements(script), options, (_, { status, statement, result, error }) => {
    if (status === 'done' && result?.hasOutput) outcome.answers.push({ sql: statement.sql, result });
    if (status === 'failed') outcome.error = error;
    if (status === 'stopped') outcome.error = new Error('The example was stopped.');
  });
  return outcome;
}

async function runAsWritten(engine: Engine, script: string, signal: AbortSignal): Promise<ExampleOutcome> {
  const policy = runPolicy(script);
  if (policy.when === 'never') return { answers: [], error: new Error(`This example ${policy.reason}.`) };
  const late = new AbortController();
  const timer = setTimeout(() => late.abort(), STOP_AFTER_S * 1000);
  const run = (on: Engine): Promise<ExampleOutcome> =>
    runStatements(on, script, AbortSignal.any([signal, late.signal]));
  try {
    const outcome = await (policy.needsScratch ? withScratchDatabase(engine, (it) => run(it.engine)) : run(engine));
    if (!late.signal.aborted) return outcome;
    return { ...outcome, error: new Error(`The example was stopped after ${STOP_AFTER_S} seconds.`) };
  } catch (error) {
    return { answers: [], error };
  } finally {
    clearTimeout(timer);
  }
}

/** Never rejects, and sends nothing if the policy is `never`. */
export async function runExample(engine: Engine, script: string, signal: AbortSignal): Promise<ExampleOutcome> {
  const outcome = await runAsWritten(engine, script, signal);
  if (!lacksThreads(outcome.error)) return outcome;
  const inMemory = splitStatements(script).map(({ sql }) => withMemoryEngine(sql));
  const second = await runAsWritten(engine, inMemory.join(';\n\n'), signal);
  return second.error ? outcome : { ...second, usedMemoryTables: true };
}
