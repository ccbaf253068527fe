import { expect, test } from 'vitest';
import { openTestSession } from '@/testing/chdb';
import { readTable } from '@/testing/read-table';
import { parseBar } from './bar';
import { readPalette } from './color';
import { columnsToMeasure, gatherFacts, measureBars, planRenderings } from './pick-renderings';
import { traceColumns, type Tables } from './provenance';
import type { RenderingChoices } from './rendering-choices';
import { runSliced } from '@/lib/slices';
import { TABLE_FORMAT } from './tsv';

const session = openTestSession();
const C = 'colorSRGBToOKLCH((30, 20, 10), 1.8)';
const PLAIN = '(0.5, 0.1, 30.)';
session.text(`CREATE VIEW inner_view AS SELECT ${C} AS c, bar(number, 5, 10, 7) AS b FROM numbers(3)`);
session.text('CREATE VIEW outer_view AS SELECT c AS d, b FROM inner_view');
session.text(`CREATE VIEW with_parameter AS SELECT ${C} AS c WHERE {n:UInt8} > 0`);
session.text(`CREATE TABLE points ENGINE = Memory AS SELECT ${PLAIN} AS c, 1 AS k`);

const tables: Tables = {
  viewSql: (_, name) =>
    session.rows<{ sql: string }>(
      `SELECT create_table_query AS sql FROM system.tables WHERE name = '${name}' AND engine = 'View'`,
    )[0]?.sql,
  columnNames: (_, name) => session.rows<{ name: string }>(`DESCRIBE ${name}`).map((column) => column.name),
};

async function plan(sql: string, choices: RenderingChoices = {}, raw = false) {
  const result = await readTable(sql, [session.text(sql, TABLE_FORMAT)]);
  const facts = gatherFacts(
    result,
    traceColumns(
      sql,
      result.columns.map(({ name }) => name),
      tables,
    ),
  );
  const renderings = planRenderings(result, facts, { choices, raw });
  return { result, facts, renderings, last: renderings.at(-1)!, text: result.cell(0, renderings.length - 1).text! };
}

test.each([
  `SELECT ${C}`,
  `SELECT ${C} AS a, a AS b`,
  'WITH 1.8 AS g, colorSRGBToOKLAB((30, 20, 10), g) AS c SELECT c',
  `WITH ${C} AS c SELECT * FROM (SELECT c AS d)`,
  `WITH t AS (SELECT ${C} AS c), u AS (SELECT t.c AS d FROM t) SELECT * FROM u`,
  `SELECT * FROM (SELECT 1, ${C})`,
  `SELECT *, ${C} FROM points`,
  `SELECT (SELECT ${C})`,
  `SELECT ${C} AS c UNION ALL SELECT * FROM (SELECT ${C})`,
  `SELECT (round(c.1, 4), round(c.2, 4), round(tupleElement(c, 3), 2)) AS c FROM (SELECT ${C} AS c)`,
  `SELECT ${C} AS c, c.1 AS l, c.2 AS s, c.3 AS h, tuple(l, s, h)`,
  `WITH colorOKLCHToSRGB(${C}, 1.8) AS c SELECT (toUInt8(round(c.1)), round(c.2)::UInt8, round(c.3))`,
  `SELECT CAST(${C} AS Tuple(l Float32, c Float32, h Float32))`,
  `SELECT [${C}, ${C}]`,
  `SELECT [${C}][1]`,
  'SELECT arrayMap(x -> colorSRGBToOKLAB(x), [(30, 20, 10)])',
  `SELECT arrayMap((c, n) -> (round(c.1, 4), round(c.2, 4), c.3), arrayReverse([${C}]), [1])`,
  `SELECT groupArray(2)(c) FROM (SELECT ${C} AS c)`,
  `SELECT c FROM (SELECT [${C}] AS p) ARRAY JOIN p AS c`,
  `SELECT p FROM (SELECT [${C}] AS p) ARRAY JOIN p`,
  `SELECT any(${C}) OVER ()`,
  `SELECT CASE WHEN 1 THEN ${C} ELSE ${C} END`,
  `SELECT * REPLACE (${C} AS c) FROM (SELECT 1 AS c)`,
  `SELECT s.c FROM points JOIN (SELECT ${C} AS c, 1 AS k) AS s USING k`,
  'SELECT d FROM outer_view',
  'SELECT * EXCEPT b FROM default.outer_view',
  'SELECT * FROM with_parameter(n = 1)',
])('%s is #1e140a', async (sql) => {
  const { last, text } = await plan(sql);
  expect(last.kind === 'color' && readPalette(text, last.encoding)[0]!.color?.hex).toBe('#1e140a');
});

test.each([
  `SELECT ${PLAIN} AS \`${C}\``,
  `SELECT ${PLAIN} AS c FROM (SELECT ${C} AS c)`,
  `SELECT ${C} AS c UNION ALL SELECT ${PLAIN}`,
  `SELECT ${C} AS c UNION ALL SELECT colorSRGBToOKLCH((1, 2, 3))`,
  `SELECT ${C} AS c, (c.3, c.2, c.1)`,
  `SELECT ${C} AS c, c * 2`,
  `SELECT ${C} AS c, arrayMap(c -> c, [${PLAIN}])`,
  `SELECT [${C}, ${PLAIN}]`,
  `SELECT if(1, ${PLAIN}, ${C})`,
  `SELECT toString(${C})`,
  `SELECT * REPLACE (${PLAIN} AS c) FROM (SELECT ${C} AS c)`,
  `SELECT * APPLY (x -> x * 2) FROM (SELECT ${C} AS c)`,
  `SELECT c FROM points JOIN (SELECT ${C} AS c, 1 AS k) AS s USING k`,
  `WITH inner_view AS (SELECT ${PLAIN} AS c) SELECT c FROM inner_view`,
  'SELECT colorSRGBToOKLCH((1, 2, 3), 1 + 1)',
])('%s is no colour', async (sql) => {
  expect((await plan(sql)).last.kind).toMatch(/^(?:text|string)$/);
});

test.each([
  ['SELECT b FROM outer_view', 7],
  ['WITH 12 AS w SELECT * FROM (SELECT bar(0, 0, 1, w) AS b)', 12],
  ['SELECT bar(50, 0, 10, 2.5)', 2.5],
  ["SELECT bar(0, 0, 1, 5) UNION ALL SELECT bar(0, 0, 1, 9) UNION ALL SELECT ''", 9],
  ['SELECT bar(0, 0, 1)', 80],
])('%s is a bar on a scale of %d', async (sql, scaleCharacters) => {
  expect((await plan(sql)).last).toEqual({ kind: 'bar', scaleCharacters });
});

test('bars of unknown width share the scale of the longest, wherever it is', async () => {
  const { result, facts } = await plan(
    "SELECT concat(bar(if(number = 777, 99, 9), 0, 80, 10 + 10), '') FROM numbers(2000)",
  );
  const longestBars = { 0: await runSliced(measureBars(result, 0)) };
  expect(planRenderings(result, facts, { choices: {}, raw: false, longestBars })).toEqual([
    { kind: 'bar', scaleCharacters: 20 },
  ]);
  expect(parseBar(result.cell(0, 0).text!)).toBe(2.25);
});

test('a lone bar far down a blank column is found', async () => {
  const { result, facts, renderings } = await plan("SELECT if(number = 777, '██▌', '') FROM numbers(2000)");
  expect(columnsToMeasure(facts, renderings)).toEqual([0]);
  const longestBars = { 0: await runSliced(measureBars(result, 0)) };
  expect(planRenderings(result, facts, { choices: {}, raw: false, longestBars })).toEqual([
    { kind: 'bar', scaleCharacters: 3 },
  ]);
});

test('choices set, clear and tint; one that does not fit is ignored', async () => {
  const sql = `SELECT (255, 0, 0) AS red, ${C} AS c, 1 AS constructor, bar(1, 0, 2) AS b`;
  const choices: RenderingChoices = { red: { as: 'srgb' }, c: { as: 'raw' }, b: { as: 'bar', tintBy: 'red' } };
  const { renderings, last } = await plan(sql, choices);
  expect(renderings.map(({ kind }) => kind)).toEqual(['color', 'text', 'number', 'bar']);
  expect(last.kind === 'bar' && last.tintOf!(0)).toBe('#ff0000');
  expect((await plan(sql, { b: { as: 'oklab' } })).last.kind).toBe('bar');
  expect((await plan(sql, choices, true)).renderings.map(({ kind }) => kind)).toEqual([
    'text',
    'text',
    'number',
    'text',
  ]);
});
