import { afterAll, beforeAll, expect, test } from 'vitest';
import { HttpEngine } from '@/lib/engine/http-engine';
import { startLauncher } from '@/testing/launcher';
import { asQuery, subjectAt, subjectsOf } from './subjects';
import { traceSubject } from './trace';

let launcher;
let engine;
beforeAll(async () => {
  launcher = await startLauncher();
  engine = new HttpEngine({ url: () => `${launcher.url}clickhouse/`, unreachableRemedy: '' });
});
afterAll(() => launcher.stop());

const show = (value) => (Array.isArray(value) ? `<${value.map(show).join(' ')}>` : value);

/** A line a step. `^` marks the caret. */
async function trace(marked) {
  const sql = asQuery(marked.replace('^', ''));
  const caret = Math.max(0, marked.indexOf('^'));
  const subject = subjectAt(subjectsOf(sql), { start: caret, end: caret });
  const isAggregateName = (name) => /^(sum|count|quantileExact)$/.test(name);
  const { steps, outcomes } = await traceSubject(subject, { engine, isAggregateName });
  return steps.map((step) => {
    const { status, rows, type } = outcomes.get(step);
    return `${sql.slice(step.start, step.end)} ⇒ ${status === 'computed' ? `${rows.map(show).join(' | ')} : ${type}` : status}`;
  });
}

test('calls are computed inside out, and lambdas element by element', async () => {
  expect(await trace('arraySum(arrayMap(x -> x * x, arrayFilter(x -> x % 2, range(6))))')).toEqual([
    'range(6) ⇒ [0,1,2,3,4,5] : Array(UInt8)',
    'x ⇒ <0 1 2 3 4 5> : UInt8',
    'x % 2 ⇒ <0 1 0 1 0 1> : UInt8',
    'arrayFilter(x -> x % 2, range(6)) ⇒ [1,3,5] : Array(UInt8)',
    'x ⇒ <1 3 5> : UInt8',
    'x * x ⇒ <1 9 25> : UInt16',
    'arrayMap(x -> x * x, arrayFilter(x -> x % 2, range(6))) ⇒ [1,9,25] : Array(UInt16)',
    'arraySum(arrayMap(x -> x * x, arrayFilter(x -> x % 2, range(6)))) ⇒ 35 : UInt64',
  ]);
});

test.each([
  ['1 + 2 * 3 - -4', ['2 * 3 ⇒ 6 : UInt16', '1 + 2 * 3 ⇒ 7 : UInt32', '1 + 2 * 3 - -4 ⇒ 11 : Int64']],
  [
    '1 + 1 BETWEEN 0 AND 3 AND NOT 2 IN (1, 3)',
    ['1 + 1 ⇒ 2', '1 + 1 BETWEEN 0 AND 3 ⇒ 1', '2 IN (1, 3) ⇒ 0', 'NOT 2 IN (1, 3) ⇒ 1'],
  ],
  [
    "CASE WHEN 1 > 2 THEN 'a' || 'b' ELSE upper('it''s') END",
    ['1 > 2 ⇒ 0', "'a' || 'b' ⇒ 'ab'", "upper('it''s') ⇒ 'IT\\'S'"],
  ],
  [
    "CAST(splitByChar(',', '1,2')[2] AS UInt8)",
    ["splitByChar(',', '1,2') ⇒ ['1','2']", "splitByChar(',', '1,2')[2] ⇒ '2'"],
  ],
  ['arrayFold((acc, x) -> acc + x, [1, 2, 3], toUInt64(10))', ['acc ⇒ <10 11 13>', 'acc + x ⇒ <11 13 16>']],
  ["mapFilter((k, v) -> v > 1, map('a', 1, 'b', 2))", ["k ⇒ <'a' 'b'>", 'v > 1 ⇒ <0 1>']],
  ['arrayMap(a -> arrayMap(b -> a * b, range(a)), [1, 3])', ['a * b ⇒ <<0> <0 3 6>>']],
  [
    'SELECT number * 2 AS d, ^d + 1 FROM numbers(9) WHERE number > 1',
    ['d ⇒ 4 | 6 | 8 | 10 | 12', 'd + 1 ⇒ 5 | 7 | 9 | 11 | 13'],
  ],
  ['SELECT 1 + 1 FROM numbers(3) WHERE ^number % 2 = 0', ['number % 2 = 0 ⇒ 1 | 0 | 1']],
  [
    'SELECT number > 9, ^sum(number * 2) / count() FROM numbers(3) GROUP BY 1',
    ['number * 2 ⇒ 0 | 2 | 4', 'sum(number * 2) ⇒ 6 :', 'sum(number * 2) / count() ⇒ 2 :'],
  ],
  ['SELECT number > 9 AS k, ^sum(number) + k FROM numbers(4) GROUP BY ALL', ['sum(number) + k ⇒ 6 :']],
  ['SELECT sum(number) OVER (ORDER BY number) + 1 FROM numbers(3)', ['sum(number) OVER (ORDER BY number) ⇒ 0 | 1 | 3']],
  ['WITH t AS (SELECT 5 AS n) SELECT * FROM (SELECT ^n + 1 FROM t)', ['n + 1 ⇒ 6']],
  ["dateDiff(day, toDate('2024-03-01'), toDate('2024-03-05'))", ["toDate('2024-03-01') ⇒ '2024-03-01' : Date"]],
  [
    'SELECT if(number = 0, 0, intDiv(6, number)) FROM numbers(3)',
    ['intDiv(6, number) ⇒ unused', 'if(number = 0, 0, intDiv(6, number)) ⇒ 0 | 6 | 3'],
  ],
  ['SELECT sum(number) AS number FROM numbers(3)', ['number ⇒ 0 | 1 | 2', 'sum(number) ⇒ 3 :']],
  [
    'SELECT intDiv(number, 2) AS number, count() FROM numbers(6) WHERE number > 0 GROUP BY number',
    ['number ⇒ 2 | 3 | 4 | 5', 'intDiv(number, 2) ⇒ 1 | 1 | 2 | 2'],
  ],
  ['SELECT (number + 2 AS x) * 2, ^x + 1 FROM numbers(2)', ['x + 1 ⇒ 3 | 4']],
  ['SELECT number % 2 AS k, ^sum(number) AS s FROM numbers(4) GROUP BY k HAVING s > 2', ['sum(number) ⇒ 4 :']],
  ['SELECT sum(number) AS s, ^s * 2 FROM numbers(4) GROUP BY ALL', ['s * 2 ⇒ 12 :']],
  ['SELECT today() + INTERVAL number + 1 DAY FROM numbers(2)', ['INTERVAL number + 1 DAY ⇒ 1 | 2 : IntervalDay']],
  ['3 IN (1 + 2, 7) AND 1 IS DISTINCT FROM 2 * 2', ['1 + 2 ⇒ 3', '2 * 2 ⇒ 4']],
  ['untuple((1, 2 + 3))', ['untuple((1, 2 + 3)) ⇒ (1,5)']],
])('%s', async (sql, expected) => {
  const lines = await trace(sql);
  for (const line of expected) expect(lines).toContainEqual(expect.stringContaining(line));
  expect(lines.filter((line) => /failed|blocked/.test(line))).toEqual([]);
});

test.each([
  ["length(toString(toUInt8(lower('X')) + 1))", "toUInt8(lower('X'))"],
  ['arraySum(arrayMap(x -> 1 + intDiv(6, x - 20), range(30)))', 'intDiv(6, x - 20)'],
  ["arrayMap(x -> x + 1, range(toUInt8('no')))", "toUInt8('no')"],
  ['SELECT 1 + intDiv(1, number - 5000) AS a FROM numbers(9000)', 'intDiv(1, number - 5000)'],
  ['nope + upper(nope)', 'nope'],
  ['length(arrayMap((x, y) -> x * y, [1, 2], [3]))', 'arrayMap((x, y) -> x * y, [1, 2], [3])'],
  ['SELECT upper(nope) FROM numbers(1)', 'nope'],
])('in %s only the innermost call is blamed', async (sql, culprit) => {
  const lines = await trace(sql);
  expect(lines.filter((line) => line.endsWith('failed'))).toEqual([`${culprit} ⇒ failed`]);
  expect(lines.at(-1)).toMatch(/blocked$/);
});

test.each([
  ["position('l' IN 'hello')", 1],
  ['1 = ANY (SELECT 1)', 1],
  ['SELECT toString(number % 2) || toString(count()) FROM numbers(1) GROUP BY toString(number % 2)', 4],
])('in %s a part that is no value by itself is no step', async (sql, count) => {
  expect(await trace(sql)).toHaveLength(count);
});

test.each([
  ['SELECT 1 + 1 FROM numbers(1) WHERE nope', 'Unknown expression identifier `nope`'],
  ['SELECT 1 + 1 FROM numbers(3) WHERE number >', 'Syntax error: failed at position 44 (end of query)'],
  ['SELECT 1 + FROM numbers(3)', 'Syntax error: failed at position 24 ((): (3).'],
  [
    'SELECT number + sum(number) FROM numbers(3)',
    "Column 'number' is not under aggregate function and not in GROUP BY keys",
  ],
])('%s gives the engine’s error about the user’s own text', async (sql, message) => {
  await expect(trace(sql)).rejects.toMatchObject({ message });
});

test.each(['INSERT INTO t SELECT 1 + 1', 'DROP TABLE t', "SELECT 1 + 1 INTO OUTFILE 'x'"])(
  '%s has no subject',
  (sql) => {
    expect(subjectsOf(asQuery(sql))).toEqual([]);
  },
);

test('bytes that are no text are spelt as in a literal', async () => {
  expect(await trace("^[unhex('61FF')]")).toEqual([
    "unhex('61FF') ⇒ 'a\\xFF' : String",
    "[unhex('61FF')] ⇒ ['a\\xFF'] : Array(String)",
  ]);
});
