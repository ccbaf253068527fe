import { beforeAll, describe, expect, test } from 'vitest';
import type { Engine, QueryRequest } from '@/lib/engine/engine';
import { parseEngineError, QueryError } from '@/lib/engine/errors';
import { openTestSession } from '@/testing/chdb';
import { analyzePlan } from './analyze';
import { explainPlan, type ExplainTarget } from './explain';
import { explainableQuery } from './explainable';
import { hotSpots } from './hot-spots';
import { withFiguresOf } from './match-figures';
import type { Plan } from './model';
import { readPlanText } from './readers/plan-text';
import { showSteps } from './shown-steps';
import { listSteps } from './steps';

const session = openTestSession();
const JOIN = 'SELECT name, count() FROM sales JOIN shops ON shop = code WHERE amount < 700 GROUP BY name';

/** Real chdb behind the Engine interface. `alter` stands in for servers that cannot be run here. */
function targetFor(sql: string, alter = (request: QueryRequest) => request.sql) {
  const sent: string[] = [];
  const execute: Engine['execute'] = async (request) => {
    sent.push(request.sql);
    const text = alter(request).replace('{id:String}', `'${request.params?.id}'`);
    try {
      const body = new Response(session.text(text, request.format)).body!;
      return { format: request.format!, body, summary: () => ({}) };
    } catch (error) {
      throw parseEngineError((error as Error).message.replace(/^.*?(?=Code:)/, ''));
    }
  };
  const target: ExplainTarget = { engine: { execute } as Engine, sql, sessionId: 'tab' };
  return { target, sent };
}

function withoutAnalyze({ sql }: QueryRequest): string {
  if (sql.startsWith('EXPLAIN ANALYZE')) throw new QueryError('Syntax error', { kind: 'engine', code: 62 });
  return sql;
}

const find = (plan: Plan, name: string) =>
  listSteps(plan.root).find(({ type, description }) => [type, description].includes(name))!;
const rowsOut = (plan: Plan, name: string) => find(plan, name).figures?.rowsOut;

beforeAll(() => {
  session.text(`CREATE TABLE sales (id UInt32, shop UInt8, amount UInt32, INDEX by_amount amount TYPE minmax)
    ENGINE MergeTree ORDER BY id SETTINGS index_granularity = 100 AS SELECT number, number % 7, number FROM numbers(4000)`);
  session.text(`CREATE TABLE shops ENGINE MergeTree ORDER BY code
    AS SELECT toUInt8(number) code, toString(number % 3) name FROM numbers(7)`);
});

describe('with EXPLAIN ANALYZE', () => {
  test('the plan keeps its funnel and gains figures, and the engine is probed once', async () => {
    const { target, sent } = targetFor(JOIN);
    await analyzePlan(target);
    const plan = await analyzePlan(target);
    expect(find(plan, 'default.sales').read!.pruning.at(-1)!.granules).toEqual({ before: 40, after: 7 });
    expect(['default.shops', 'Join', 'Aggregating'].map((name) => rowsOut(plan, name))).toMatchObject(
      [7, 700, 3].map((value) => ({ kind: 'measured', value })),
    );
    expect(hotSpots(plan).reduce((sum, { share }) => sum + share, 0)).toBeCloseTo(1);
    expect(sent.filter((sql) => sql === 'EXPLAIN ANALYZE SELECT 1')).toHaveLength(1);
  });

  test.each([
    JOIN,
    'SELECT * FROM sales WHERE shop IN (SELECT code FROM shops) ORDER BY amount LIMIT 3',
    'SELECT * FROM sales WHERE id IN (SELECT code FROM shops)',
    'SELECT id FROM sales WHERE id < 5 UNION ALL SELECT id FROM sales WHERE id > 9',
    'SELECT count() FROM sales a JOIN sales b USING id',
    'SELECT DISTINCT shop, rank() OVER (PARTITION BY shop ORDER BY id) FROM sales',
  ])('every step is matched: %s', async (sql) => {
    const plan = await analyzePlan(targetFor(sql).target);
    expect(
      listSteps(plan.root)
        .filter(({ figures }) => !figures)
        .map(({ type }) => type),
    ).toEqual([]);
  });

  test('INSERT ... SELECT measures its SELECT and stores nothing', async () => {
    const plan = await analyzePlan(targetFor('INSERT INTO shops (code) SELECT code FROM shops').target);
    expect(rowsOut(plan, 'default.shops')).toMatchObject({ value: 7 });
    expect(session.text('SELECT count() FROM shops')).toBe('7\n');
  });

  test('figures follow the structure when sides are swapped and steps are missing', async () => {
    const measured = readPlanText(session.text(`EXPLAIN ANALYZE ${JOIN}`, 'TSVRaw'));
    const join = find(measured, 'Join');
    join.children = join.children.map((side) => side.children[0]!).reverse();
    const plan = withFiguresOf(await explainPlan(targetFor(JOIN).target), measured);
    expect([rowsOut(plan, 'default.sales'), rowsOut(plan, 'default.shops')]).toMatchObject([
      { value: 700 },
      { value: 7 },
    ]);
    expect(find(plan, 'Join').children.map(({ figures }) => figures)).toEqual([undefined, undefined]);
  });
});

describe('without it', () => {
  test('an engine with no log says so, and the query is not run', async () => {
    const { target, sent } = targetFor(JOIN, withoutAnalyze);
    await expect(analyzePlan(target)).rejects.toThrow(/no EXPLAIN ANALYZE.*keeps no system.processors_profile_log/);
    expect(sent).not.toContain(JOIN);
  });

  // chdb keeps no logs, so the SQL runs against a table of the log's shape, with rows written here.
  test('the log’s processors are summed by step', async () => {
    const sql = 'SELECT shop FROM sales GROUP BY shop';
    const planned = await explainPlan(targetFor(sql).target);
    const [read, group] = ['default.sales', 'Aggregating'].map((name) => find(planned, name).engineId);
    session.text(`CREATE TABLE log (event_date Date DEFAULT today(), query_id String, id UInt64, parent_ids Array(UInt64),
      step_uniq_id String, elapsed_us UInt64, output_rows UInt64, output_bytes UInt64) ENGINE Memory`);
    const { target } = targetFor(sql, (request) => {
      const id = request.queryId;
      if (id) {
        session.text(`INSERT INTO log (* EXCEPT event_date) VALUES
          ('${id}', 1, [3], '${read}', 1000, 1500, 1500), ('${id}', 2, [4], '${read}', 2000, 2500, 2500),
          ('${id}', 3, [5], '${group}', 300, 7, 7), ('${id}', 4, [5], '${group}', 100, 0, 0), ('${id}', 5, [6], '', 9, 7, 7),
          ('${id}', 6, [], '${group}', 100, 7, 7), ('another', 7, [], '${group}', 9000, 99, 99)`);
      }
      return withoutAnalyze(request).replace('system.processors_profile_log', 'log');
    });
    const plan = await analyzePlan(target);
    expect(find(plan, 'default.sales').figures).toMatchObject({ rowsOut: { value: 4000 }, timeMs: { value: 3 } });
    expect(find(plan, 'Aggregating').figures).toMatchObject({ rowsOut: { value: 7 }, timeMs: { value: 0.5 } });
    expect(plan.summary!.readRows).toEqual({ kind: 'missing' });
  });
});

test('a join’s inputs keep their sides and estimates through folding, and a forced step opens a collapsed one', () => {
  const plan = readPlanText(session.text(`EXPLAIN compact = 0 ${JOIN}`, 'TSVRaw'));
  const folding = { mayFold: () => true, collapsed: new Set<number>() };
  const sides = showSteps(plan.root, folding).filter(({ side }) => side);
  expect(sides).toMatchObject([{ side: 'left' }, { side: 'right (build)', rows: { kind: 'estimated', value: 7 } }]);

  folding.collapsed.add(find(plan, 'Join').id);
  expect(showSteps(plan.root, folding).map(({ step }) => step.type)).toEqual(['Aggregating', 'Join']);
  const read = find(plan, 'default.shops');
  expect(showSteps(plan.root, { ...folding, forced: read.id }).at(-1)!.step).toBe(read);
});

test.each([
  ['INSERT INTO db.t (a, b) SETTINGS x = 1 SELECT 1, 2', 'SELECT 1, 2'],
  ['INSERT INTO t WITH 1 AS a SELECT a', 'WITH 1 AS a SELECT a'],
  ['WITH c AS (SELECT 1) INSERT INTO t SELECT * FROM c', 'WITH c AS (SELECT 1) SELECT * FROM c'],
  ['INSERT INTO t (SELECT 1) UNION ALL (SELECT 2)', '(SELECT 1) UNION ALL (SELECT 2)'],
  [`INSERT INTO FUNCTION file('a', CSV) SELECT 1`, 'SELECT 1'],
  ['INSERT INTO t VALUES ((SELECT 1))', undefined],
  [`INSERT INTO t FROM INFILE 'a' FORMAT CSV`, undefined],
])('the query of %s', (statement, query) => expect(explainableQuery(statement)).toBe(query));
