/** What the embedded and in-browser engines must do beyond contract.ts. A case returns plain data, to run in a page too. */
import type { Engine, QueryRequest } from '@/lib/engine/engine';
import { QueryError } from '@/lib/engine/errors';
import { selectRows, selectText } from '@/lib/engine/select';
import { WELCOME_SQL } from '@/lib/workspace/welcome';

interface Case {
  run(engine: Engine): Promise<unknown>;
  expected: unknown;
}

const POLL_MS = 20;

/** The result as TSV, or the error's name. */
function ask(engine: Engine, sql: string, rest?: Omit<QueryRequest, 'sql'>): Promise<string> {
  return selectText(engine, { sql, format: 'TabSeparated', ...rest }).then(
    (text) => text.trimEnd(),
    (error: Error) => (error instanceof QueryError ? (error.codeName ?? error.message) : error.name),
  );
}

async function until(isSo: () => Promise<unknown>): Promise<void> {
  while (!(await isSo())) await new Promise((resolve) => setTimeout(resolve, POLL_MS));
}

export const CHDB_CONTRACT: Record<string, Case> = {
  'binds parameters, and applies settings and the database, to that request alone': {
    async run(engine) {
      const sessionId = 'scope';
      const state = "getSetting('max_block_size') = 123 AS block, currentDatabase() AS db";
      const rows = await selectRows(engine, {
        sql: `SELECT {text:String} AS text, ${state}`,
        params: { text: "é'; --\\t" },
        settings: { max_block_size: '123' },
        database: 'information_schema',
        sessionId,
      });
      const after = [`SELECT ${state}`, 'SELECT {text:String}'].map((sql) => ask(engine, sql, { sessionId }));
      return [rows, ...(await Promise.all(after))];
    },
    expected: [[{ text: "é'; --\t", block: '1', db: 'information_schema' }], '0\tdefault', 'UNKNOWN_QUERY_PARAMETER'],
  },
  "gives one document in the statement's own format": {
    async run(engine) {
      const { format, body } = await engine.execute({ sql: 'SELECT number FROM numbers(200000) FORMAT JSONCompact' });
      const chunks: BlobPart[] = [];
      for await (const chunk of body) chunks.push(new Uint8Array(chunk));
      const empty = await selectText(engine, { sql: 'SELECT 1 AS a WHERE 0' });
      return [format, JSON.parse(await new Blob(chunks).text()).data.length, empty];
    },
    expected: ['JSONCompact', 200_000, 'a\nUInt8\n'],
  },
  'sends a statement untrimmed, and one over 64 KB': {
    async run(engine) {
      const session = { sessionId: 'untrimmed' };
      await ask(engine, 'CREATE TEMPORARY TABLE t (a String, b String)', session);
      await ask(engine, `INSERT INTO t FORMAT TSV\n${'x'.repeat(100_000)}\tb; `, session);
      return selectRows(engine, { sql: 'SELECT length(a) AS a, b FROM t', ...session });
    },
    expected: [{ a: '100000', b: 'b; ' }],
  },
  "queues a session's requests, keeps sessions apart, and closes them": {
    async run(engine) {
      const read = "SELECT getSetting('max_block_size') = 37, currentDatabase()";
      const script = [
        'SELECT sleep(0.1)',
        'SET max_block_size = 37',
        'USE system',
        'CREATE TEMPORARY TABLE t (a Int8)',
      ];
      const own = await Promise.all(
        [...script, read, 'EXISTS TEMPORARY t'].map((sql) => ask(engine, sql, { sessionId: 'a' })),
      );
      const other = [
        await ask(engine, read, { sessionId: 'b' }),
        await ask(engine, 'SELECT * FROM t', { sessionId: 'b' }),
      ];
      await engine.closeSession('a');
      return [...own.slice(script.length), ...other, await ask(engine, read, { sessionId: 'a' })];
    },
    expected: ['1\tsystem', '1', '0\tdefault', 'UNKNOWN_TABLE', '0\tdefault'],
  },
  'inserts data': {
    async run(engine) {
      await ask(engine, 'CREATE TABLE default.loaded (a UInt8, b String, c UInt8 DEFAULT 7) ENGINE = Memory');
      const data = new Blob(['b\ta\n007\t1\né\t2\n']);
      const inserted = await ask(engine, 'INSERT INTO default.loaded (a, b) FORMAT TSVWithNames', { data });
      return [inserted, await ask(engine, 'SELECT * FROM default.loaded ORDER BY a')];
    },
    expected: ['', '1\t007\t7\n2\té\t7'],
  },
  'refuses what is not one statement': {
    run: (engine) =>
      Promise.all(['SELECT 1 +', 'SELECT 1; SELECT 2', 'exit', 'SELEC 1'].map((sql) => ask(engine, sql))),
    expected: Array(4).fill('SYNTAX_ERROR'),
  },
  'reports progress, ends the query on abort, and leaves the session as it was': {
    async run(engine) {
      const controller = new AbortController();
      const [sessionId, queryId] = ['stop', "it's mine"];
      await ask(engine, 'CREATE TEMPORARY TABLE kept AS SELECT 5', { sessionId });
      const endless = 'SELECT sum(cityHash64(number)) FROM system.numbers';
      const outcome = ask(engine, endless, { sessionId, queryId, signal: controller.signal });
      await until(async () => (await engine.progress(queryId))?.readRows);
      controller.abort();
      await until(async () => !(await engine.progress(queryId)));
      return [await outcome, await ask(engine, 'SELECT * FROM kept', { sessionId })];
    },
    expected: ['AbortError', '5'],
  },
  'ends the query when the reader leaves early': {
    async run(engine) {
      const sessionId = 'left';
      await ask(engine, 'CREATE TEMPORARY TABLE kept AS SELECT 5', { sessionId });
      const { body } = await engine.execute({ sql: 'SELECT * FROM system.numbers', queryId: 'left', sessionId });
      for await (const chunk of body) if (chunk.length > 0) break;
      await until(async () => !(await engine.progress('left')));
      return ask(engine, 'SELECT * FROM kept', { sessionId });
    },
    expected: '5',
  },
  'sends nothing for a signal that is already aborted': {
    run: async (engine) => [
      await ask(engine, 'CREATE TABLE default.never (a UInt8) ENGINE = Memory', { signal: AbortSignal.abort() }),
      await ask(engine, 'EXISTS default.never'),
    ],
    expected: ['AbortError', '0'],
  },
  'drops what it is told to wait for, and frees the name': {
    async run(engine) {
      const answers = [];
      for (const sql of [
        'CREATE DATABASE sync',
        'CREATE TABLE sync.sync ENGINE = Memory AS SELECT 1 AS a',
        'DROP TABLE sync.sync NO DELAY',
        'CREATE TABLE sync.sync ENGINE = Memory AS SELECT 2 AS a',
        'SELECT a FROM sync.sync',
        'DROP DATABASE sync SYNC',
        'EXISTS DATABASE sync',
      ])
        answers.push(await ask(engine, sql));
      return answers;
    },
    expected: ['', '', '', '', '2', '', '0'],
  },
  'has the sample data, with plans, pipelines and system tables': {
    run: async (engine) => [
      (await selectRows(engine, { sql: WELCOME_SQL })).length,
      /"Node Type": "Join/.test(await ask(engine, `EXPLAIN json = 1, indexes = 1 ${WELCOME_SQL}`)),
      (await ask(engine, `EXPLAIN PIPELINE graph = 1 ${WELCOME_SQL}`)).slice(0, 7),
      await ask(engine, "SELECT count() FROM system.tables WHERE database IN ('shop', 'test') AND total_rows > 0"),
    ],
    expected: [12, true, 'digraph', '6'],
  },
};
