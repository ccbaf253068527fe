/** An exercise's tables, made afresh in a scratch database, and the bounded queries that run on them. */
import type { Engine } from '@/lib/engine/engine';
import { errorMessage, isAbort } from '@/lib/engine/errors';
import { readBounded, selectRows, selectText } from '@/lib/engine/select';
import { lacksThreads, withMemoryEngine } from '@/lib/engine/threadless';
import { withScratchDatabase } from '@/lib/examples/scratch';
import { formatBytes, formatCount } from '@/lib/format';
import { explainPlan } from '@/lib/plan/explain';
import type { Plan } from '@/lib/plan/model';
import { TableResult } from '@/lib/result/table-result';
import { escapeTsv, parseTsv, TABLE_FORMAT, type TsvTable } from '@/lib/result/tsv';
import { splitStatements } from '@/lib/sql/statements';
import { soleQuery, whyRefused, type Outside } from './confine';

const MAX_ROWS = 2000;
const MAX_RESULT_BYTES = 1024 * 1024;
const SETTINGS = {
  max_execution_time: '10',
  max_rows_to_read: '10000000',
  max_result_rows: '100000',
  max_memory_usage: '1000000000',
  // A verdict must not depend on the learner's time zone, or on what ran before.
  session_timezone: 'UTC',
  use_query_condition_cache: '0',
};

export interface Rows extends TsvTable {
  sql: string;
  /** The answer as it came. */
  bytes: Uint8Array;
  /** How many rows the engine read for it, where it says. */
  readRows?: number;
}

export interface Tables {
  /** Runs one statement that reads, and refuses anything else. */
  query(text: string): Promise<Rows>;
  plan(text: string): Promise<Plan>;
  /** In the order of their names. */
  names(): Promise<string[]>;
}

/** Lends `work` the tables that `setup` makes. */
export type WithTables = <Result>(setup: string, work: (tables: Tables) => Promise<Result>) => Promise<Result>;

/** For the grid. `only` picks rows by position. */
export function toResult({ sql, names, bytes }: Rows, only?: number[]): TableResult {
  const [, types, ...lines] = new TextDecoder().decode(bytes).split('\n').slice(0, -1);
  const shown = [names.map(escapeTsv).join('\t'), types, ...(only?.map((row) => lines[row]) ?? lines), ''];
  const result = new TableResult(sql);
  result.append(new TextEncoder().encode(shown.join('\n')));
  result.finish('complete');
  return result;
}

/** The scratch database's long name would crowd the cards, and means nothing to a learner. */
function withoutDatabase(plan: Plan, database: string): Plan {
  return JSON.parse(JSON.stringify(plan).replaceAll(`${database}.`, '')) as Plan;
}

async function listOutside(engine: Engine, signal?: AbortSignal): Promise<Outside> {
  const sql = `SELECT 'database' AS kind, lower(name) AS name FROM system.databases
    UNION ALL SELECT 'function', lower(name) FROM system.table_functions`;
  const rows = await selectRows(engine, { sql, signal });
  const named = (kind: string) => new Set(rows.filter((row) => row.kind === kind).map(({ name }) => name!));
  return { databases: named('database'), tableFunctions: named('function') };
}

async function readRows(engine: Engine, sql: string, signal?: AbortSignal): Promise<Rows> {
  const response = await engine.execute({ sql, format: TABLE_FORMAT, settings: SETTINGS, signal });
  const tooLarge = `The result is over the limit of ${formatBytes(MAX_RESULT_BYTES)}.`;
  const bytes = await readBounded(response, MAX_RESULT_BYTES, tooLarge);
  const table = parseTsv(new TextDecoder().decode(bytes));
  if (table.rows.length > MAX_ROWS) throw new Error(`The result is over the limit of ${formatCount(MAX_ROWS)} rows.`);
  return { ...table, sql, bytes, readRows: response.summary().readRows };
}

async function setUp(engine: Engine, statement: string, signal?: AbortSignal): Promise<void> {
  const send = (sql: string) => selectText(engine, { sql, format: 'Null', settings: SETTINGS, signal });
  await send(statement).catch((error: unknown) => {
    if (!lacksThreads(error)) throw error;
    return send(withMemoryEngine(statement));
  });
}

/** `engine` must be the local one. A set-up is judged whole before any of it runs. */
export function tablesOn(engine: Engine, signal?: AbortSignal): WithTables {
  return async (setup, work) => {
    const outside = await listOutside(engine, signal);
    const reason = whyRefused(setup, outside);
    if (reason) throw new Error(`The set-up was not run: it ${reason}.`);
    return withScratchDatabase(engine, async ({ engine: scratch, database, sessionId }) => {
      for (const { sql } of splitStatements(setup)) {
        await setUp(scratch, sql, signal).catch((cause: unknown) => {
          throw isAbort(cause) ? cause : new Error(`The set-up failed. ${errorMessage(cause)}`, { cause });
        });
      }
      return work({
        query: async (text) => readRows(scratch, soleQuery(text, outside), signal),
        async plan(text) {
          const target = { engine: scratch, sql: soleQuery(text, outside), sessionId, settings: SETTINGS };
          return withoutDatabase(await explainPlan(target, signal), database);
        },
        names: async () => (await selectRows(scratch, { sql: 'SHOW TABLES', signal })).map(({ name }) => name!),
      });
    });
  };
}
