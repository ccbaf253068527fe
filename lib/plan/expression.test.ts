import { expect, test } from 'vitest';
import { openTestSession } from '@/testing/chdb';
import { readableExpression, readableJoinCondition } from './expression';
import { readPlanJson } from './readers/plan-json';
import { listSteps } from './steps';

const session = openTestSession();
session.text('CREATE TABLE t (a Int32, b_UInt8 Int32, s String, `x, y)` Int32, `größe` Int32) ENGINE Memory');

test.each([
  'a > 100',
  'a - (b_UInt8 - 1) = -5',
  '(a + 1) * b_UInt8 >= 1.5',
  "(a = 1 OR b_UInt8 = 2) AND s LIKE 'a%b_c'",
  "s != 'it\\'s (1_UInt8, __table1.a'",
  'NOT (a < 1 OR b_UInt8 < 1)',
  "indexOf(CAST([1, 2], 'Array(UInt8)'), a) > 1",
  '`x, y)` % 2 = `größe`',
  'a > 1e100',
])('the engine’s name for %s reads as it was written', (condition) => {
  const json = session.text(`EXPLAIN json = 1, actions = 1 SELECT a FROM t WHERE ${condition}`, 'TSVRaw');
  const { filter } = listSteps(readPlanJson(json).root).find((step) => step.filter)!;
  expect(readableExpression(filter!)).toBe(condition);
});

test.each([
  ['in(__table1.a, __set_UInt64_51_11)', 'a IN (…)'],
  ['__applyFilter(_runtime_filter_54, __table1.c)', 'runtimeFilter(c)'],
  ['ifNull(__table1.a, NULL_Nullable(Nothing))', 'ifNull(a, NULL)'],
  ['row_number() OVER (PARTITION BY __table3.name)', 'row_number() OVER (PARTITION BY name)'],
  ['quantile(0.5_Float64)(__table1.a)', 'quantile(0.5)(a)'],
  ['greater(a, 1', 'greater(a, 1'],
])('%s reads as %s', (name, readable) => {
  expect(readableExpression(name)).toBe(readable);
});

test.each([
  ['[(__table1.a, __table1.b) = (__table2.c, __table2.d)]', '(a, b) = (c, d)'],
  ['[(__table1.a) = (__table2.c), (__table1.b) = (__table2.d)]', 'a = c OR b = d'],
])('the join clauses %s read as %s', (clauses, readable) => {
  expect(readableJoinCondition(clauses)).toBe(readable);
});
