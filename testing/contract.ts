/** What every engine must do. The cases need no test framework and nothing of Node, so they can run in a browser too. */
import { catalogQueries } from '@/lib/catalog/queries';
import { can } from '@/lib/engine/capabilities';
import type { Engine, QueryRequest } from '@/lib/engine/engine';
import { isAbort, QueryError } from '@/lib/engine/errors';
import { selectRows, selectText } from '@/lib/engine/select';
import { randomId } from '@/lib/id';
import { parseTsv } from '@/lib/result/tsv';
import VALUES from './cases/values.json';

export interface ContractCase {
  name: string;
  /** Not for a readonly login. */
  writes?: true;
  /** Throws if the engine breaks the contract. `lacking`: the engine does not know a function that the case uses. */
  run(engine: Engine): Promise<'lacking' | undefined> | Promise<void>;
}

const ENDLESS = 'SELECT sum(cityHash64(number)) FROM system.numbers';
/** How 18.16 prints second 0, in every zone. */
const OLD_EPOCH = '0000-00-00 00:00:00';
const UNKNOWN_FUNCTION = 46;
const PATIENCE_MS = 20_000;
const POLL_MS = 25;

function same(actual: unknown, expected: unknown): void {
  const [got, wanted] = [JSON.stringify(actual), JSON.stringify(expected)];
  if (got !== wanted) throw new Error(`Expected ${wanted}, got ${got?.slice(0, 500)}`);
}

async function until(what: string, holds: () => Promise<boolean>): Promise<void> {
  for (const deadline = Date.now() + PATIENCE_MS; !(await holds());) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting until ${what}`);
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}

async function value(engine: Engine, request: QueryRequest): Promise<string | null | undefined> {
  return Object.values((await selectRows(engine, request))[0] ?? {})[0];
}

/** The text that came, and the error after it. */
async function outcome(engine: Engine, request: QueryRequest): Promise<{ text: string; error?: QueryError }> {
  const decoder = new TextDecoder();
  let text = '';
  try {
    for await (const chunk of (await engine.execute(request)).body) text += decoder.decode(chunk, { stream: true });
    return { text };
  } catch (error) {
    if (error instanceof QueryError) return { text, error };
    throw error;
  }
}

const valueCases = VALUES.map(({ why, sql, rows, totals }): ContractCase => ({
  name: `value: ${why}`,
  async run(engine) {
    // Old servers refuse every table function to a readonly login.
    const { text, error } = await outcome(engine, {
      sql: sql.replace(/numbers\((\d+)\)/, '(SELECT number FROM system.numbers LIMIT $1)'),
    });
    if (error?.code === UNKNOWN_FUNCTION) return 'lacking';
    if (error) throw error;
    const wanted = totals ? [...rows, [''], totals] : rows;
    const got = parseTsv(text).rows;
    const isOldEpoch =
      sql.includes('toDateTime(0') && /^18\./.test((await value(engine, { sql: 'SELECT version()' }))!);
    same(got, isOldEpoch ? wanted.map((row) => row.map(() => OLD_EPOCH)) : wanted);
  },
}));

const behaviourCases: ContractCase[] = [
  {
    name: 'keeps a last row that is a whole error text',
    async run(engine) {
      const text = 'Code: 60, e.displayText() = DB::Exception: No table, e.what() = DB::Exception';
      same(await value(engine, { sql: `SELECT '${text}' AS exception` }), text);
    },
  },
  {
    name: 'gives the code of an early error',
    async run(engine) {
      const { text, error } = await outcome(engine, { sql: 'SELECT * FROM system.no_such_table' });
      same([text, error?.kind, error?.code], ['', 'engine', 60]);
    },
  },
  ...['TabSeparated', 'CSV'].map((format) => ({
    name: `gives the rows before a late error, then the error, in ${format}`,
    async run(engine: Engine) {
      const sql = 'SELECT number + throwIf(number = 1500000) FROM system.numbers';
      const { text, error } = await outcome(engine, { sql, format });
      same([text.slice(0, 6), /[^\d\n]/.test(text), error?.code], ['0\n1\n2\n', false, 395]);
    },
  })),
  {
    name: "names the statement's own format",
    async run(engine) {
      const { format, body } = await engine.execute({ sql: 'SELECT 1 FORMAT CSV' });
      for await (const chunk of body) same(new TextDecoder().decode(chunk), '1\n');
      same(format, 'CSV');
    },
  },
  {
    name: 'takes a query over 64 KB',
    run: async (engine) => same(await value(engine, { sql: `SELECT length('${'é'.repeat(60_000)}') AS n` }), '120000'),
  },
  {
    name: 'binds parameters exactly if it says that it can',
    async run(engine) {
      const { text } = await outcome(engine, { sql: 'SELECT {a:String}', params: { a: 'é&=' }, format: 'CSV' });
      same(text, (await can(engine, 'queryParameters')) ? '"é&="\n' : '');
    },
  },
  {
    name: 'keeps a USE for its session alone',
    async run(engine) {
      const [sessionId, sql] = [randomId(), 'SELECT currentDatabase()'];
      await selectText(engine, { sql: 'USE system', sessionId });
      same([await value(engine, { sql, sessionId }), await value(engine, { sql })], ['system', 'default']);
      await engine.closeSession(sessionId);
    },
  },
  {
    name: 'inserts data into a temporary table',
    writes: true,
    async run(engine) {
      const sessionId = randomId();
      await selectText(engine, { sql: 'CREATE TEMPORARY TABLE kept (a String)', sessionId });
      await selectText(engine, { sql: 'INSERT INTO kept FORMAT TSV', data: new Blob(['é \n']), sessionId });
      same(await value(engine, { sql: 'SELECT a FROM kept', sessionId }), 'é ');
      await engine.closeSession(sessionId);
    },
  },
  {
    name: 'stops a query that holds its session, and goes on in that session',
    async run(engine) {
      const [sessionId, queryId, controller] = [randomId(), randomId(), new AbortController()];
      const ended = selectText(engine, { sql: ENDLESS, sessionId, queryId, signal: controller.signal }).catch(isAbort);
      await until('it reads', async () => ((await engine.progress(queryId))?.readRows ?? 0) > 0);
      controller.abort();
      same(await ended, true);
      same(await value(engine, { sql: 'SELECT 1', sessionId }), '1');
      await until('it has ended', async () => !(await engine.progress(queryId)));
    },
  },
  {
    name: 'ends a query whose reader leaves',
    async run(engine) {
      const queryId = randomId();
      const { body } = await engine.execute({ sql: 'SELECT * FROM system.numbers', queryId });
      for await (const chunk of body) if (chunk.length > 0) break;
      await until('it has ended', async () => !(await engine.progress(queryId)));
    },
  },
  {
    name: 'has a catalog',
    async run(engine) {
      const catalog = catalogQueries(engine);
      const has = (list: { name: string }[] | undefined, name: string): void =>
        same(list?.find((item) => item.name === name)?.name, name);
      has(await catalog.databases(), 'system');
      has(await catalog.tables('system'), 'one');
      has(await catalog.columns('system', 'one'), 'dummy');
      has((await catalog.functions()).functions, 'plus');
      has((await catalog.search('one.DUMM', new AbortController().signal)).columns, 'dummy');
      same(await catalog.definition('system', 'no_such_table'), '');
    },
  },
];

export const CONTRACT: ContractCase[] = [...valueCases, ...behaviourCases];
