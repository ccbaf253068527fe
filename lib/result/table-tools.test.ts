import { describe, expect, test } from 'vitest';
import { runSliced } from '@/lib/slices';
import { openTestSession } from '@/testing/chdb';
import { readTable } from '@/testing/read-table';
import { writeRange, type CopyFormat } from './copy-range';
import { findCells } from './find';
import { measureHeat } from './heat';
import { profileColumn } from './profile';
import { sumRange } from './range-sum';
import { sortColumn } from './sort';
import type { CellRange, ShownTable } from './table-range';
import { TABLE_FORMAT } from './tsv';

const session = openTestSession();

async function show(sql: string): Promise<ShownTable> {
  const result = await readTable(sql, [session.text(sql, TABLE_FORMAT)]);
  return { result, columns: [...result.columns.keys()] };
}

async function descending(table: ShownTable): Promise<ShownTable> {
  return { ...table, order: (await runSliced(sortColumn(table.result, 0, 'descending'))).order };
}

function whole({ result, columns }: ShownTable): CellRange {
  const row = result.rowCount + result.summaryRows.length - 1;
  return { first: { row: 0, column: 0 }, last: { row, column: columns.length - 1 } };
}

async function copy(table: ShownTable, format: CopyFormat, range = whole(table)): Promise<string> {
  return (await runSliced(writeRange(table, range, format))).text();
}

test('a scan gives what the cells give, over any stretch of rows', async () => {
  const { result } = await show(
    String.raw`SELECT number, if(number % 3, concat('é\t', toString(number)), NULL), '' FROM numbers(20000)`,
  );
  for (const [column, start, end] of [
    [0, 0, 20000],
    [1, 1234, 17001],
    [2, 19999, 20000],
  ] as const) {
    const seen: unknown[] = [];
    await runSliced(result.scanColumn(column, (text, row) => seen.push([row, text]), start, end));
    expect(seen).toEqual(
      Array.from({ length: end - start }, (_, at) => [start + at, result.cell(start + at, column).text]),
    );
  }
});

describe('copy', () => {
  const tricky = String.raw`SELECT '=1+1' AS "@a", -5 AS n, '-5' AS s, -inf AS f, 'x\t"y"\n|' AS t, NULL AS z, '' AS e, 18446744073709551615 AS big, true AS b`;

  test('for a spreadsheet, text stays text and numbers stay numbers', async () => {
    const table = await show(tricky);
    expect(await copy(table, 'TSV')).toBe(`'=1+1\t-5\t'-5\t'-inf\t"x\t""y""\n|"\tNULL\t\t18446744073709551615\ttrue`);
    expect(await copy(table, 'CSV')).toBe(
      `'@a,n,s,f,t,z,e,big,b\n'=1+1,-5,'-5,'-inf,"x\t""y""\n|",,"",18446744073709551615,true`,
    );
  });

  test('a negative interval is a number, whether or not it may be NULL', async () => {
    expect(await copy(await show('SELECT toIntervalDay(-1) AS a, toNullable(a)'), 'TSV')).toBe('-1\t-1');
  });

  test('JSON loses no digit and no column', async () => {
    expect(JSON.parse(await copy(await show(tricky), 'JSON'))).toEqual([
      { '@a': '=1+1', n: -5, s: '-5', f: '-inf', t: 'x\t"y"\n|', z: null, e: '', big: '18446744073709551615', b: true },
    ]);
    expect(JSON.parse(await copy(await show('SELECT 1 AS a, a'), 'JSON'))).toEqual([{ a: 1, a_2: 1 }]);
  });

  test('Markdown keeps text out of its own syntax', async () => {
    const table = await show(String.raw`SELECT 1 AS row_id, '<b>|*a*\n_' AS t`);
    expect(await copy(table, 'Markdown')).toBe('| row_id | t |\n| --: | --- |\n| 1 | \\<b>\\|\\*a\\*<br>\\_ |');
  });

  test('a large range follows the order of rows and columns on show', async () => {
    const table = {
      ...(await descending(await show('SELECT number, number * 2 FROM numbers(50000)'))),
      columns: [1, 0],
    };
    expect(`${await copy(table, 'TSV')}\n`).toBe(
      session.text('SELECT number * 2, number FROM numbers(50000) ORDER BY 2 DESC'),
    );
  });
});

test.each([
  ['SELECT bitShiftLeft(1::UInt256, 255) FROM numbers(4)', String(2n ** 257n)],
  ["SELECT 0.1, 0.2, '7', NULL::Nullable(Int8)", '0.3'],
  ["SELECT '-0.05'::Decimal(9, 4), 1e-7", '-0.0499999'],
  ['SELECT 1e21, 1', '1000000000000000000001'],
  ['SELECT inf, 1', 'inf'],
  ['SELECT inf, -inf', 'nan'],
  ['SELECT count() FROM numbers(6) GROUP BY number % 2 WITH TOTALS', '6'],
  ["SELECT '1', '2'", undefined],
])('the sum of %s is %s', async (sql, sum) => {
  const table = await show(sql);
  expect(await runSliced(sumRange(table, whole(table)))).toBe(sum);
});

test('find counts cells in the order on show, and reads values, not their escapes', async () => {
  const table = await descending(
    await show(String.raw`SELECT * FROM values((1, 'É.b', 'x\ty'), (2, 'éxb', NULL), (3, 'é.B', 'é.bé.b'))`),
  );
  const matches = await runSliced(findCells(table, 'é.b'));
  const cells = [
    { row: 0, column: 1 },
    { row: 0, column: 2 },
    { row: 2, column: 1 },
  ];
  expect(Array.from({ length: matches.count }, (_, index) => matches.at(index))).toEqual(cells);
  expect(cells.map(matches.countBefore)).toEqual([0, 1, 2]);
  const counts = ['\t', 'ty', 'null', '\\N', '('].map(
    async (query) => (await runSliced(findCells(table, query))).count,
  );
  expect(await Promise.all(counts)).toEqual([1, 0, 1, 0, 0]);
});

test('heat spans the finite numbers', async () => {
  const { result } = await show('SELECT arrayJoin([-1e308, 1e308, inf, nan, NULL])');
  const scale = await runSliced(measureHeat(result, 0));
  expect(['-1e308', '0', '1e308', 'inf', null].map(scale)).toEqual([0, 0.5, 1, undefined, undefined]);
});

describe('profile', () => {
  async function profile(sql: string) {
    const { result } = await show(sql);
    return { ...(await runSliced(profileColumn(result, 0))), text: (row: number) => result.cell(row, 0).text };
  }

  test('its figures are the engine’s', async () => {
    const sql = 'SELECT if(number % 7, toInt64(sqrt(number)) - 30, NULL) AS v FROM numbers(9000)';
    const { nulls, distinct, range, top, text } = await profile(sql);
    expect(`${[nulls, distinct, text(range!.min), text(range!.median), text(range!.max)].join('\t')}\n`).toBe(
      session.text(`SELECT countIf(v IS NULL), uniqExact(v), min(v), medianExactLow(v), max(v) FROM (${sql})`),
    );
    expect(top.map(({ row, count }) => `${text(row)}\t${count}\n`).join('')).toBe(
      session.text(`SELECT v, count() AS c FROM (${sql}) WHERE v IS NOT NULL GROUP BY v ORDER BY c DESC, v LIMIT 8`),
    );
  });

  test.each([
    ['SELECT bitShiftLeft(1::UInt256, 200) + number FROM numbers(48)', Array(24).fill(2)],
    ["SELECT toDate('2024-02-27') + arrayJoin([0, 0, 3])", [2, 0, 0, 1]],
    ['SELECT arrayJoin([-inf, -1e308, 1e308, inf, nan])', [1, ...Array(22).fill(0), 1]],
    ['SELECT NULL::Nullable(Int8)', []],
    ['SELECT 1 WHERE 0', []],
  ])('the histogram of %s', async (sql, counts) => {
    expect((await profile(sql)).bins.map(({ count }) => count)).toEqual(counts);
  });
});
