import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runSliced } from '@/lib/slices';
import { openTestSession } from '@/testing/chdb';
import { readTable } from '@/testing/read-table';
import { buildChart } from './build-chart';
import { fieldsOf, positionOf } from './fields';
import { topOf } from './model';
import { fits, type ChartSpec } from './spec';
import { suggestSpec } from './suggest';
import { keepPeaks } from './thin';
import { numberLabels, timeLabels } from './ticks';

const session = openTestSession();
const tableOf = (sql: string) => readTable(sql, [session.text(sql, 'TabSeparatedWithNamesAndTypes')]);
const chartOf = async (sql: string, spec: ChartSpec) => runSliced(buildChart(await tableOf(sql), spec));

test.each<[string, ChartSpec]>([
  ['today() + number AS d, number AS a, number * 2 AS b, number * 999 AS c', { kind: 'line', x: 'd', y: ['a', 'b'] }],
  [
    'today() + intDiv(number, 3) AS d, toString(number % 3) AS k, number AS v',
    { kind: 'line', x: 'd', y: ['v'], split: 'k' },
  ],
  ['number AS user_id, toString(number) AS k, number AS v', { kind: 'bar', x: 'k', y: ['v'] }],
  [
    'toString(intDiv(number, 3)) AS a, toString(number % 3) AS b, 1 AS v',
    { kind: 'bar', x: 'a', y: ['v'], split: 'b', stack: true },
  ],
  ['intDiv(number, 6) AS a, number % 6 AS b, 1 AS v', { kind: 'heatmap', x: 'b', y: ['v'], split: 'a' }],
  ['sin(number) AS a, cos(number) AS b', { kind: 'scatter', x: 'a', y: ['b'] }],
  ['toString(number % 3) AS k', { kind: 'bar', x: 'k', y: [] }],
  ['sin(number) AS a, [1] AS list', { kind: 'line', y: ['a'] }],
])('picks a chart for %s', async (columns, spec) => {
  const result = await tableOf(`SELECT ${columns} FROM numbers(24)`);
  expect(suggestSpec(result, fieldsOf(result.columns))).toEqual(spec);
});

test('a spec fits by name and role, and tells namesakes apart', () => {
  const fields = fieldsOf([
    { name: 'n', type: 'String' },
    { name: 'n', type: 'Nullable(Int8)' },
  ]);
  expect(fits({ kind: 'bar', x: 'n', y: ['n (2)'] }, fields)).toBe(true);
  expect(fits({ kind: 'bar', y: ['n'] }, fields)).toBe(false);
  expect(fits({ kind: 'bar', x: 'gone', y: [] }, fields)).toBe(false);
});

test('times and ticks read as written', () => {
  expect(positionOf('1960-03-10 02:30:00.250', 'time')).toBe(Date.UTC(1960, 2, 10, 2, 30, 0, 250));
  const ticks = ['2024-03-10 22:00:00', '2024-03-10 23:00:00'].map((text) => new Date(positionOf(text, 'time')));
  expect(timeLabels(ticks)).toEqual(['22:00\n2024-03-10', '23:00']);
  expect(numberLabels([0, 500, 5000, 10_000])).toEqual(['0', '500', '5k', '10k']);
  expect([0, 2024, 25_000, 1_000_001, 3e9].flatMap((tick) => numberLabels([tick]))).toEqual([
    '0',
    '2024',
    '25k',
    '1,000,001',
    '3B',
  ]);
});

describe.each(['line', 'bar', 'area', 'scatter'] as const)('%s', (kind) => {
  test('NULL, nan and inf are gaps, and totals are no point', async () => {
    const sql =
      'SELECT number AS x, any([1, NULL, nan, -inf, 0][number + 1]) AS y FROM numbers(5) GROUP BY x WITH TOTALS';
    const { series } = await chartOf(sql, { kind, x: 'x', y: ['y'] });
    expect(series[0]!.points.map(({ y }) => y)).toEqual([1, NaN, NaN, NaN, 0]);
  });

  test('thinning keeps a lone peak and trough of rows in no order', async () => {
    const sql =
      'SELECT number AS x, multiIf(x = 12345, 99, x = 12346, -99, sin(x)) AS y FROM numbers(50000) ORDER BY cityHash64(x)';
    const { series, notes } = await chartOf(sql, { kind, x: 'x', y: ['y'] });
    const { points } = series[0]!;
    expect(points.length).toBeLessThan(3000);
    expect(points.filter(({ y }) => Math.abs(y) > 1)).toMatchObject([
      { x: 12345, y: 99 },
      { x: 12346, y: -99 },
    ]);
    expect(notes.join()).toContain('50,000 rows thinned');
  });
});

test('every bucket keeps its minimum and maximum', async () => {
  const values = fc.array(fc.oneof(fc.integer(), fc.constant(NaN)), { minLength: 64, maxLength: 64 });
  const holds = fc.asyncProperty(values, async (ys) => {
    const kept = [...(await runSliced(keepPeaks({ length: 64, x: (at) => at, y: (at) => ys[at]! }, 8)))];
    for (let bucket = 0; bucket < 8; bucket++) {
      const all = ys.slice(bucket * 8, bucket * 8 + 8).filter(Number.isFinite);
      const some = kept
        .filter((at) => at >> 3 === bucket)
        .map((at) => ys[at]!)
        .filter(Number.isFinite);
      expect([Math.min(...some), Math.max(...some)]).toEqual([Math.min(...all), Math.max(...all)]);
    }
  });
  await fc.assert(holds, { seed: 5 });
});

test('a stack adds up repeated rows, and grows both ways from zero', async () => {
  const sql =
    "SELECT * FROM values('k String, s String, v Int8', ('a', 'p', 1), ('a', 'p', 2), ('a', 'q', -4), ('a', 'r', 5))";
  const { series, notes } = await chartOf(sql, { kind: 'bar', x: 'k', y: ['v'], split: 's', stack: true });
  expect(series.map(({ points }) => topOf(points[0]!))).toEqual([3, -4, 8]);
  expect(notes).toEqual(['Rows with the same k are added up.']);
});

test('the largest series are kept, and a log scale says what it leaves out', async () => {
  const sql = 'SELECT toString(number) AS s, if(number = 19, -19, number) AS v FROM numbers(20)';
  const { series, notes } = await chartOf(sql, { kind: 'line', y: ['v'], split: 's', log: true });
  expect(series.map(({ name }) => name).join()).toBe('12,13,14,15,16,17,18,19');
  expect(notes).toEqual([
    's: only the 8 largest of 20 values are shown.',
    'A log scale leaves out values of zero or less.',
  ]);
});
