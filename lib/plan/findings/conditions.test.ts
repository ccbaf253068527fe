import { expect, test } from 'vitest';
import { columnsIn, joinConditions, listItems, readConditions } from './conditions';

test.each([
  ["and(equals(__table1.a, 'x AND y'_String), or(less(__table1.b, 1_UInt8), like(__table1.c, '%z'_String)))"],
  ["a = 'x AND y' AND (b < 1 OR c LIKE '%z')"],
  ["RF1(a, a from db.t) AND (a = 'x AND y' AND (b < 1 OR c LIKE '%z')) AND __topKFilter(b)"],
])('reads the user’s conditions in %s', (filter) => {
  const conditions = readConditions(filter);
  expect(conditions).toMatchObject([
    { test: { kind: 'equals', column: 'a', value: "'x AND y'" } },
    { columns: ['b', 'c'], branches: [{ test: { kind: 'range' } }, { test: { kind: 'substring' } }] },
  ]);
  expect(joinConditions(conditions)).toBe("a = 'x AND y' AND (b < 1 OR c LIKE '%z')");
});

test.each([
  'a != 1',
  'a NOT IN (1, 2)',
  "a NOT LIKE 'x%'",
  'NOT (a = 1)',
  'a = b',
  'a',
  'has(a',
  'a = ',
  'a = 1 AND b = 2 OR c = 3',
])('sees no single test in %s', (filter) =>
  expect(readConditions(filter).map(({ test }) => test)).toEqual([undefined]),
);

test('lists the items of a key', () => {
  expect(listItems("(toStartOfDay(at, 'UTC'), `a,b`)")).toEqual(["toStartOfDay(at, 'UTC')", '`a,b`']);
  expect(listItems('')).toEqual([]);
});

test('reads the escapes in a quoted name', () => {
  expect(columnsIn('`net\\nprice` + `a\\`b`')).toEqual(['net\nprice', 'a`b']);
});
