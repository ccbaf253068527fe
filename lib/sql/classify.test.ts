import { expect, test } from 'vitest';
import { classify } from './classify';

test.each([
  ['/* a */ (select 1) UNION ALL (select 2)', 'SELECT', ['isQuery']],
  ['FROM t SELECT a', 'FROM', ['isQuery']],
  ['WITH 1 AS a SELECT a', 'WITH', ['isQuery']],
  ['WITH a AS (SELECT 1) INSERT INTO t SELECT * FROM a', 'INSERT', ['mayWrite']],
  ["SELECT 1 INTO OUTFILE 'a'", 'SELECT', ['isQuery', 'mayWrite']],
  ['explain SELECT 1', 'EXPLAIN', ['isExplain']],
  ['SHOW CREATE TABLE t', 'SHOW', []],
  ['DROP TABLE t', 'DROP', ['mayWrite', 'changesSchema']],
  ['FROBNICATE', 'FROBNICATE', ['mayWrite']],
])('classifies %s', (sql, verb, expected) => {
  const found = classify(sql);
  expect(found.verb).toBe(verb);
  expect(Object.entries(found).flatMap(([key, value]) => (value === true ? [key] : []))).toEqual(expected);
});

test.each([
  ['SELECT 1 format JSON; -- a', 'format JSON'],
  ['SELECT * FORMAT CSV SETTINGS a = 1', 'FORMAT CSV'],
  ['SELECT format FROM t ORDER BY format FORMAT Null', 'FORMAT Null'],
  ['INSERT INTO t FORMAT CSV 1,2', 'FORMAT CSV'],
  ['SELECT a, format f', undefined],
  ['SELECT a FROM t ORDER BY format DESC', undefined],
  ["SELECT 'FORMAT CSV', (SELECT 1 FORMAT CSV) -- FORMAT CSV", undefined],
])('finds the FORMAT clause of %s', (sql, expected) => {
  const { format } = classify(sql);
  expect(format && sql.slice(format.start, format.end)).toBe(expected);
  expect(format?.name).toBe(expected?.split(' ')[1]);
});
