import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Engine, QueryRequest } from '@/lib/engine/engine';
import { HttpEngine } from '@/lib/engine/http-engine';
import { selectText } from '@/lib/engine/select';
import { startLauncher, type RunningLauncher } from '@/testing/launcher';
import { explainPlan, type ExplainTarget } from '../explain';
import { canMeasure, MAX_RUNS, measureChange, measureInTurn } from './measure';
import { remarksOn } from './wording';

let launcher: RunningLauncher;
let engine: Engine;
const sent: QueryRequest[] = [];
const options = { signal: new AbortController().signal };
const run = (sql: string, sessionId?: string) => selectText(engine, { sql, sessionId });
const targetOf = (sql: string, sessionId = 'tab'): ExplainTarget => ({ engine, sql, sessionId });
const pin = async (sql: string, sessionId?: string) => {
  const target = targetOf(sql, sessionId);
  return { target, plan: await explainPlan(target) };
};
const createTable = (name: string) =>
  run(`CREATE TABLE ${name} ENGINE MergeTree ORDER BY id SETTINGS index_granularity = 100
    AS SELECT number AS id, number AS v, number % 3 AS k FROM numbers(10000)`);

beforeAll(async () => {
  launcher = await startLauncher();
  engine = new (class extends HttpEngine {
    override execute(request: QueryRequest) {
      sent.push(request);
      return super.execute(request);
    }
  })({ url: () => `${launcher.url}clickhouse/`, unreachableRemedy: '' });
}, 120_000);
afterAll(() => launcher.stop());

test.each([
  ['SELECT arrayJoin([1, 2]) AS x', 'SELECT toUInt8(number + 1) AS x FROM numbers(2)', 'the same rows (2).'],
  ['SELECT arrayJoin([1, 2]) AS x', 'SELECT arrayJoin([2, 1]) AS x', 'the same rows (2), in a different order.'],
  ['SELECT arrayJoin([1, 1, 3]) AS x', 'SELECT arrayJoin([2, 2, 3]) AS x', 'different rows.'],
  ['SELECT 1 AS x', 'SELECT arrayJoin([1, 1]) AS x', 'different rows: 1 before, 2 after.'],
  ['SELECT NULL AS x', "SELECT '\\\\N' AS x", 'different rows.'],
  ['SELECT 1 AS a, 2 AS b', 'SELECT 2 AS b, 1 AS a', 'different rows.'],
  ['SELECT 1 AS x', "SELECT '1' AS x FORMAT JSON", 'The column types differ.'],
  ['SELECT 1 AS x', 'SELECT generateUUIDv4() AS x', '“after” query differs from itself'],
])('%s against %s', async (beforeSql, afterSql, remark) => {
  const before = await pin(beforeSql);
  const measurement = await measureChange(before, targetOf(afterSql), options);
  expect(remarksOn({ before, after: before, measurement })[0]!.text).toContain(remark);
});

test('the queries take turns with the caches off, no more often than was said', async () => {
  sent.length = 0;
  const [runs] = await measureInTurn([targetOf("SELECT 'a'"), targetOf("SELECT 'b'")], options);
  const queries = sent.filter(({ sql }) => sql.endsWith("'"));
  expect(queries.map(({ sql }) => sql.at(-2)).join('')).toMatch(/^ab(abba){3}ab/);
  expect(queries.length).toBeLessThanOrEqual(2 * MAX_RUNS);
  for (const { settings } of queries)
    expect(settings).toEqual({ use_query_cache: '0', use_query_condition_cache: '0' });
  expect(runs).toMatchObject({ cachesOff: true, peakMemoryBytes: { kind: 'measured' } });
});

test.each([
  ['INDEX', '`by v`', 'v TYPE minmax GRANULARITY 1', 'SELECT sum(id) FROM $ WHERE v = 150', 100],
  ['PROJECTION', 'by_k', '(SELECT k, sum(v) GROUP BY k)', 'SELECT k, sum(v) FROM $ GROUP BY k ORDER BY k', 3],
])('an added %s is disabled for the "before" side', async (kind, name, definition, query, rowsAfter) => {
  const table = `with_${kind}`;
  await createTable(table);
  const before = await pin(query.replace('$', table));
  await run(`ALTER TABLE ${table} ADD ${kind} ${name} ${definition}`);
  await run(`ALTER TABLE ${table} MATERIALIZE ${kind} ${name} SETTINGS mutations_sync = 1`);
  expect(await measureChange(before, { ...before.target }, options)).toMatchObject({
    basis: { kind: 'disabled' },
    before: { readRows: { value: 10000 } },
    after: { readRows: { value: rowsAfter } },
  });
});

test('after any other change of the table, "before" is earlier or absent', async () => {
  await createTable('remade');
  const before = await pin('SELECT sum(id) FROM remade WHERE v = 150');
  const [earlier] = await measureInTurn([before.target], options);
  await run('CREATE OR REPLACE TABLE remade ENGINE MergeTree ORDER BY v AS SELECT * FROM remade');
  const edited = targetOf('SELECT sum(id) FROM remade WHERE 150 = v');
  expect(await measureChange(before, edited, options)).toMatchObject({ basis: { kind: 'none' }, before: undefined });
  expect(await measureChange({ ...before, earlier }, edited, options)).toMatchObject({
    basis: { kind: 'earlier' },
    before: earlier,
  });
});

test('one statement is not rerun against itself, from another tab either', async () => {
  const { basis } = await measureChange(await pin('SELECT 5'), targetOf('SELECT  5 -- again', 'other'), options);
  expect(basis.kind).toBe('none');
});

test('a readonly login is measured with its caches as they are', async () => {
  await run('SET readonly = 1', 'locked');
  const [runs] = await measureInTurn([targetOf('SELECT 2', 'locked')], options);
  expect(runs!.cachesOff).toBe(false);
});

test('nothing is sent after a stop, or for a statement that writes', async () => {
  const controller = new AbortController();
  const onProgress = (run: number) => run === 3 && controller.abort();
  sent.length = 0;
  await expect(measureInTurn([targetOf('SELECT 3')], { signal: controller.signal, onProgress })).rejects.toThrow(
    /abort/i,
  );
  expect(sent.filter(({ sql }) => sql === 'SELECT 3')).toHaveLength(3);
  expect(['INSERT INTO t SELECT 1', "SELECT 1 INTO OUTFILE 'x'", 'EXPLAIN DROP TABLE t'].filter(canMeasure)).toEqual(
    [],
  );
});
