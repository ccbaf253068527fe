import { expect, it } from 'vitest';
import { documentOf } from '@/lib/sql/document';
import { openTestSession } from '@/testing/chdb';
import { referenceOf } from '@/testing/reference';
import { functionTable } from './functions';
import { signatureHelp, type FormHelp } from './signature-help';

const reference = referenceOf(openTestSession());
const index = await reference.index();

async function formAt(marked: string): Promise<FormHelp | undefined> {
  const source = { reference, index, functions: functionTable(index) };
  const help = await signatureHelp(documentOf(marked.replace('|', '')), marked.indexOf('|'), source);
  return help?.forms[help.best];
}

it.each([
  ['SELECT bar(|', 'bar(«x», min, max[, width])'],
  ['SELECT 1; SELECT bar(1, 2, 3, |) FROM t', 'bar(x, min, max[, «width»])'],
  ['SELECT bar(1, 2, 3, 4, |)', 'bar(x, min, max[, width])'],
  ['SELECT bar(1, | FROM t', 'bar(x, «min», max[, width])'],
  ["SELECT bar(if(a, b, c), ',' /* , */|", 'bar(x, «min», max[, width])'],
  ['SELECT bar(if(a, |b, c), 1)', 'if(cond, «then», else)'],
  ['SELECT bar([1, (2, |3)], 1)', 'bar(«x», min, max[, width])'],
  ['SELECT if(a IN (1, |2), 1, 0)', 'if(«cond», then, else)'],
  ['SELECT concat(a, b, c, |)', 'concat([s1, «s2», ...])'],
  ['SELECT multiIf(a, b, c, d, e|, f, g)', 'multiIf(cond_1, then_1, «cond_2», then_2, ..., else)'],
  ['SELECT multiIf(a, b, c, d, e, f|)', 'multiIf(cond_1, then_1, cond_2, «then_2», ..., else)'],
  ['SELECT multiIf(a, b, c, d, e|)', 'multiIf(cond_1, then_1, cond_2, then_2, ..., «else»)'],
  ['SELECT arrayMap((x, y) -> x + |y, a, b)', 'arrayMap(«func», arr)'],
  ['SELECT arrayMap(x, y -> x + |y, a, b)', 'arrayMap(«func», arr)'],
  ['SELECT arrayMap((x, y) -> x + y, a, |b)', 'arrayMap(func, «arr»)'],
  ['SELECT arraySort(a|)', 'arraySort([f,] «arr» [, arr1, ... ,arrN])'],
  ['SELECT arraySort(x -> -x|, a)', 'arraySort([«f»,] arr [, arr1, ... ,arrN])'],
  ['SELECT arraySort(x -> -x, a|)', 'arraySort([f,] «arr» [, arr1, ... ,arrN])'],
  ['SELECT quantile(0.9|)', 'quantile(«level»)(expr)'],
  ['SELECT quantile(0.9|)(x)', 'quantile(«level»)(expr)'],
  ['SELECT quantile(0.9)(|', 'quantile(level)(«expr»)'],
  ['SELECT quantile(x|)', 'quantile(level)(«expr»)'],
  ['SELECT groupArray(x|)', 'groupArray(«x»)'],
  ['SELECT groupArray(5)(x|)', 'groupArray(max_size)(«x»)'],
  ['SELECT topK(5, |)(x)', 'topK(N, «load_factor»)(column)'],
  ['SELECT sumIf(x, |)', 'sumIf(num, «cond»)'],
  ['SELECT countIf(|)', 'countIf([expr], «cond»)'],
  ['SELECT uniqIf(a, b|, c)', 'uniqIf(«x»[, ...], cond)'],
  ['SELECT quantilesTDigestMerge(0.5, 0.9)(|)', 'quantilesTDigestMerge(level1, level2, ...)(«state»)'],
  ['SELECT dateAdd(d, INTERVAL 1| DAY)', 'dateAdd(date, «INTERVAL value unit»)'],
  ['SELECT * FROM numbers(1, |)', 'numbers(N, «M»)'],
  ["SELECT * FROM url('u', |)", 'url(URL [,«format»] [,structure] [,headers])'],
  ['CREATE TABLE t (a Nullable(Decimal(9, |', 'Decimal(P, «S»)'],
  ['CREATE TABLE t (a UInt8) ENGINE = ReplacingMergeTree(v, |)', 'ReplacingMergeTree([ver [, «is_deleted»]])'],
])('%s', async (marked, expected) => {
  const { label, active } = (await formAt(marked))!;
  expect(active ? `${label.slice(0, active.start)}«${active.name}»${label.slice(active.end)}` : label).toBe(expected);
});

it.each(['SELECT bar(1)|', 'SELECT bar((SELECT 1, |))', 'SELECT nope(|)', 'INSERT INTO log (a, |)', '|', 'SELECT (|)'])(
  'is silent at %s',
  async (marked) => expect(await formAt(marked)).toBeUndefined(),
);

it("gives the argument's docs, also where they name it otherwise", async () => {
  expect((await formAt('SELECT bar(1, 2, 3, |)'))?.active?.docs).toMatch(/width/);
  expect((await formAt('SELECT multiIf(a, |'))?.active?.docs).toMatch(/result/i);
  expect((await formAt('SELECT sumIf(a, |'))?.active?.docs).toMatch(/rows for which/);
});
