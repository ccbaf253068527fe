import { describe, expect, test } from 'vitest';
import { createCatalog, type Catalog } from '@/lib/catalog/catalog';
import type { Engine } from '@/lib/engine/engine';
import { parseEngineError, QueryError } from '@/lib/engine/errors';
import { exampleSafety } from '@/lib/reference/example-safety';
import { emptyState, stateAfter } from '@/lib/sql/scope/script-state';
import { readStructure } from '@/lib/sql/scope/structure';
import { splitStatements } from '@/lib/sql/statements';
import { openTestSession } from '@/testing/chdb';
import { applyEdits } from '@/testing/edits';
import { allExamples } from '@/testing/examples';
import { referenceOf } from '@/testing/reference';
import { functionTable } from '../functions';
import type { LanguageContext } from '../service';
import { checkNames, isPremature } from './diagnose';
import type { Diagnostic } from './model';
import { SyntaxChecker } from './syntax';

const session = openTestSession();
const sent: string[] = [];
const engine: Pick<Engine, 'execute'> = {
  async execute({ sql, format = 'TabSeparatedWithNamesAndTypes' }) {
    sent.push(sql);
    try {
      const bytes = new TextEncoder().encode(session.text(sql, format));
      return { format, summary: () => ({}), body: ReadableStream.from([bytes]) };
    } catch (error) {
      throw parseEngineError((error as Error).message.replace('Query failed: ', '')) ?? error;
    }
  },
};
session.text('CREATE DATABASE shop');
session.text('CREATE TABLE shop.orders (id UInt8, status String, amount UInt8, tags Array(String)) ENGINE = Memory');
session.text("INSERT INTO shop.orders VALUES (1, 'paid', 5, ['a']), (2, 'paid', 8, [])");
session.text('CREATE DATABASE scratch ENGINE = Memory');

const reference = referenceOf(session);
const index = await reference.index();
const catalog = createCatalog(engine);
const functions = functionTable(index, (await catalog.functions().settled).value);
await Promise.all((await catalog.databases().settled).value!.map(({ name }) => catalog.tables(name).settled));
const base: LanguageContext = { reference, index, functions, catalog, state: emptyState('scratch') };
const syntax = new SyntaxChecker(engine);

/** The diagnostics of each statement's names, once the catalog has loaded what they need. */
async function check(script: string, context = base): Promise<Diagnostic[]> {
  const statements = splitStatements(script);
  const loading: Promise<unknown>[] = [];
  const columns: Catalog['columns'] = (database, table) => {
    const lookup = catalog.columns(database, table);
    if (lookup.loading) loading.push(lookup.settled);
    return lookup;
  };
  const found = statements.flatMap(({ sql }, at) => {
    const state = stateAfter(context.state, statements.slice(0, at));
    return checkNames(sql, { ...context, state, catalog: { ...catalog, columns } });
  });
  return (await Promise.all(loading)).length > 0 ? check(script, context) : found;
}

const fixed = (sql: string, diagnostic?: Diagnostic | null): string => applyEdits(sql, [diagnostic!.fixes[0]!]);

describe('names', () => {
  test.each([
    ['SELECT toStratOfMonth(today())', 'SELECT toStartOfMonth(today())'],
    ['SELECT TODATE(1)', 'SELECT toDate(1)'],
    ['SELECT COUNT_IF(1)', 'SELECT countIf(1)'],
    ['SELECT uniqExcatIf(1, 1)', 'SELECT uniqExactIf(1, 1)'],
    ['SELECT * FROM nubmers(1)', 'SELECT * FROM numbers(1)'],
    ['SELECT x FROM shop.ordres', 'SELECT x FROM shop.orders'],
    ['SELECT x FROM shpo.orders', 'SELECT x FROM shop.orders'],
    ['SELECT x FROM orders', 'SELECT x FROM shop.orders'],
    ['USE shoop', 'USE shop'],
    ['SELECT Status FROM shop.orders', 'SELECT status FROM shop.orders'],
    ['SELECT o.amont FROM shop.orders o', 'SELECT o.amount FROM shop.orders o'],
    ['WITH t AS (SELECT 1 AS total) SELECT totl FROM t', 'WITH t AS (SELECT 1 AS total) SELECT total FROM t'],
    ['INSERT INTO shop.orders (id, amont) VALUES (1, 2)', 'INSERT INTO shop.orders (id, amount) VALUES (1, 2)'],
    ['SELECT id FROM shop.orders WHERE status = "not paid"', "SELECT id FROM shop.orders WHERE status = 'not paid'"],
  ])('mends %s', async (wrong, right) => {
    const found = await check(wrong);
    expect(found).toHaveLength(1);
    expect(fixed(wrong, found[0])).toBe(right);
  });

  test.each([
    ['NVL(NULL, 2)', '2'],
    ['ISNULL(NULL, 2)', '2'],
    ['NVL2(NULL, 1, 2)', '2'],
    ['IIF(1, 2, 3)', '2'],
    ['GETDATE() > 0', '1'],
    ['SYSDATE > 0', '1'],
    ['GETUTCDATE() > 0', '1'],
    ['UNIX_TIMESTAMP() > 0', '1'],
    ['toUInt32(TO_TIMESTAMP(7))', '7'],
    ["EOMONTH(toDate('2024-02-03'))", '2024-02-29'],
    ["LEN('né')", '2'],
    ['ARRAY_LENGTH([7])', '1'],
    ["CHARINDEX('b', 'ab')", '2'],
    ["STRPOS('ab', 'b')", '2'],
    ["SPLIT('a,b', ',')", "['a','b']"],
    ["SPLIT_PART('a,b', ',', 2)", 'b'],
    ["LISTAGG(status, '+') FROM shop.orders", 'paid+paid'],
    ["REGEXP_LIKE('ab', 'b$')", '1'],
    [`GET_JSON_OBJECT('{"a":1}', '$.a')`, '1'],
    ['EXPLODE([7])', '7'],
    ['ARRAY_CONTAINS([7], 7)', '1'],
    ['COLLECT_LIST(id) FROM shop.orders', '[1,2]'],
    ['COLLECT_SET(status) FROM shop.orders', "['paid']"],
    ['APPROX_COUNT_DISTINCT(id) FROM shop.orders', '2'],
    ['VARIANCE(id) FROM shop.orders', '0.5'],
    ['BOOL_AND(id = 1) FROM shop.orders', '0'],
    ['BOOL_OR(id = 1) FROM shop.orders', '1'],
    ['toTypeName(NEWID())', 'UUID'],
    ['RANDOM() < 1', '1'],
    ['TYPEOF(1)', 'UInt8'],
    ['neighbor(id, -1) FROM shop.orders', '0\n1'],
    ['neighbor(id, 1, 9) FROM shop.orders', '2\n9'],
    ['runningDifference(amount) FROM shop.orders', '0\n3'],
    ['runningDifferenceStartingWithFirstValue(amount) FROM shop.orders', '5\n3'],
  ])('%s fails on the engine, and its fix gives the answer', async (expression, answer) => {
    const sql = `SELECT ${expression}`;
    expect(() => session.text(sql)).toThrow();
    expect(session.text(fixed(sql, (await check(sql))[0])).trim()).toBe(answer);
  });

  test.each([
    "SELECT STRING_AGG('a', ','), UNNEST([1]), DATE_PART('year', now()), array_to_string([1], ','), CURRENT_DATE, now",
    'SELECT "status", o."id", _table FROM shop.orders o',
    'SELECT "count()", "1" FROM (SELECT count(), 1)',
    'WITH x -> x + 1 AS next SELECT next(1), arrayMap(toString, [1]), arrayMap(negate, [1])',
    'SELECT tag, tags.size0 FROM shop.orders ARRAY JOIN tags AS tag',
    'SELECT sum(id) OVER w, count() FILTER (WHERE id > 1) OVER (PARTITION BY status ORDER BY id ROWS UNBOUNDED PRECEDING) FROM shop.orders WINDOW w AS (ORDER BY id)',
    'WITH RECURSIVE r AS (SELECT 1 AS n UNION ALL SELECT n + 1 FROM r WHERE n < 3) SELECT n FROM r',
    'SELECT id FROM shop.orders GROUP BY GROUPING SETS ((id), ()) ORDER BY id DESC NULLS LAST WITH FILL STEP -1',
    "SELECT now() AT TIME ZONE 'UTC', EXTRACT(EPOCH FROM now()), 1::DOUBLE PRECISION, 1 IS NOT UNKNOWN",
    'SELECT * APPLY toString FROM shop.orders WHERE id = SOME (SELECT 1) ORDER BY ALL LIMIT 1 BY id',
    "SELECT TRIM(BOTH 'a' FROM status), Substring(status FROM 1 FOR 2) FROM shop.orders",
    'SELECT now() + INTERVAL id DAYS, dateDiff(day, now(), now()), CAST(id AS Nullable(UInt8)) FROM shop.orders',
    'SELECT sum(id) OVER (ORDER BY id RANGE BETWEEN 1 PRECEDING AND CURRENT ROW), any(id) IGNORE NULLS OVER () FROM shop.orders',
    'SELECT a.id, shop.orders.amount FROM shop.orders JOIN shop.orders a USING (id) ORDER BY 1 OFFSET 1 ROW FETCH FIRST 1 ROW ONLY',
    'SELECT id, amount FROM shop.orders ORDER BY id WITH FILL FROM 1 TO 5 INTERPOLATE (amount AS amount + 1)',
    'SELECT count(DISTINCT id), quantile(0.5)(id) FROM shop.orders GROUP BY ROLLUP(status) WITH TOTALS SETTINGS max_threads = 1',
    'SELECT id FROM shop.orders o WHERE EXISTS (SELECT 1 FROM numbers(3) WHERE number = o.id)',
    'SELECT c1, table_name FROM (VALUES (1), (2)) AS v, information_schema.tables LIMIT 1',
    'DROP TABLE IF EXISTS absent',
  ])('is silent on %s', async (sql) => {
    session.text(sql);
    expect(await check(sql)).toEqual([]);
  });

  test('tells a function that the server lacks from an unknown one, and waits for the server’s list', async () => {
    expect(await check("SELECT idnaEncode('a')")).toMatchObject([
      { message: 'This server has no function idnaEncode.' },
    ]);
    expect(await check('SELECT myUdf(1)', { ...base, functions: functionTable(index) })).toEqual([]);
  });
});

describe('syntax', () => {
  test.each([
    ["SELECT 'é🙂' FROM t LIMT 5", 'LIMT', 'Syntax error at LIMT. Did you mean LIMIT?'],
    ['selec 1', 'selec', 'Syntax error at selec. Did you mean select?'],
    ['SELECT a FORM t', 'FORM', 'Syntax error at FORM. Did you mean FROM?'],
    ['SELECT 1 GROUP x', 'x', 'Syntax error at x. Expected BY.'],
    ['SELECT count(1', '(', 'This ( is not closed.'],
    ["SELECT 'a", "'a", 'This quote is not closed.'],
    ['SELECT 1 WHERE', 'WHERE', 'The statement ends too soon. Expected an expression.'],
    ['SELECT 1 LIMIT 1\nDROP TABLE t', 'DROP', 'Syntax error at DROP. Is a semicolon missing before it?'],
  ])('%s', async (sql, marked, message) => {
    const found = (await syntax.check(sql))!;
    expect([sql.slice(found.start, found.end), found.message]).toEqual([marked, message]);
  });

  test('does not nag at any point while a query is typed', async () => {
    const query =
      "WITH t AS (SELECT 1 AS one) SELECT status, sum(amount) AS total, CASE WHEN id > 1 THEN 'a' ELSE 'b' END FROM shop.orders AS o " +
      'LEFT OUTER JOIN t ON o.id = t.one WHERE id IS NOT NULL AND amount NOT BETWEEN 1 AND 2 GROUP BY status, id ORDER BY total DESC LIMIT 5';
    const nagged: string[] = [];
    for (let caret = 1; caret <= query.length; caret++) {
      const sql = query.slice(0, caret).trimEnd();
      const found = [await syntax.check(sql), ...(await check(sql))];
      for (const it of found) if (it && !isPremature(it, sql, caret)) nagged.push(`${sql.slice(-25)}: ${it.message}`);
    }
    expect(nagged).toEqual([]);
    const wrong = 'SELECT 1 FROM t LIMT 5';
    expect(isPremature((await syntax.check(wrong))!, wrong, wrong.length)).toBe(false);
  }, 60_000);

  test('asks once, and sends no rows, no secrets and nothing too long', async () => {
    sent.length = 0;
    const statements = [
      "CREATE USER u IDENTIFIED BY 'hunter2'",
      "INSERT INTO t VALUES ('hunter2')",
      'INSERT INTO t FORMAT CSV hunter2',
      `SELECT ${'1 '.repeat(30_000)}`,
    ];
    for (const sql of [...statements, ...statements]) expect(await syntax.check(sql)).toBeNull();
    expect(sent).toHaveLength(3);
    expect(sent.join()).not.toContain('hunter2');
  });

  test('stops asking a (mocked) engine that has no formatQuery', async () => {
    let asked = 0;
    const old = new SyntaxChecker({
      execute: () => Promise.reject(new QueryError(`Unknown function ${++asked}`, { kind: 'engine', code: 46 })),
    });
    expect([await old.check('SELEC 1'), await old.check('SELEC 2'), asked]).toEqual([null, null, 1]);
  });
});

describe('the reference’s examples', async () => {
  const safe = (await allExamples(reference)).filter((script) => exampleSafety(script).kind !== 'unsafe');

  function runs(script: string): boolean {
    const statements = splitStatements(script);
    try {
      session.text('USE scratch');
      for (const { sql } of statements) session.text(sql, 'Null');
      return true;
    } catch {
      return false;
    } finally {
      for (const [, name] of script.matchAll(/^SET (\w+)/gim)) session.text(`SET ${name} = DEFAULT`);
      for (const { name } of stateAfter(base.state, statements).tables)
        session.text(`DROP TABLE IF EXISTS \`${name}\``);
    }
  }

  test('none that runs has an error', async () => {
    const accused: { script: string; messages: string[] }[] = [];
    for (const script of safe) {
      const found = await check(script);
      for (const { sql } of splitStatements(script)) found.push(...[await syntax.check(sql)].filter((it) => !!it));
      const messages = found.filter(({ severity }) => severity === 'error').map(({ message }) => message);
      if (messages.length > 0) accused.push({ script, messages });
    }
    expect(safe.length).toBeGreaterThan(2000);
    // Running them all takes minutes, and only an example with an error can have a false one.
    expect(accused.filter(({ script }) => runs(script))).toEqual([]);
    expect(runs('CREATE TABLE t (a UInt8) ENGINE = Memory; INSERT INTO t VALUES (1); SELECT a FROM t')).toBe(true);
  }, 120_000);

  test.each(['calls', 'names'] as const)(
    'misspelt %s are found',
    async (kind) => {
      let [tried, caught] = [0, 0];
      for (const script of safe.filter((_, at) => kind === 'names' || at % 4 === 0)) {
        const { sql, start } = splitStatements(script).at(-1)!;
        const select = readStructure(sql).selects[0];
        const name = kind === 'calls' ? select?.calls[0]?.name : select?.names.find((use) => !use.isDoubtful)?.path[0];
        if (!name || !/^\w{3,}$/.test(name.text) || (await check(script)).length > 0) continue;
        const wrong = applyEdits(script, [{ start: start + name.start + 2, end: start + name.start + 2, text: 'q' }]);
        tried++;
        if (
          (await check(wrong)).some((it) => it.start === name.start && it.fixes.some(({ text }) => text === name.text))
        )
          caught++;
      }
      expect(tried).toBeGreaterThan(100);
      expect(caught / tried).toBeGreaterThan(0.9);
    },
    60_000,
  );
});
