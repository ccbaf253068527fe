import { expect, test } from 'vitest';
import { withMemoryEngine } from './threadless';

test.each([
  ['CREATE TABLE t (a Int8) ENGINE = MergeTree() ORDER BY a', 'CREATE TABLE t (a Int8) ENGINE = Memory'],
  ['create table t engine MergeTree order by a as select 1 AS a', 'create table t ENGINE = Memory as select 1 AS a'],
  [
    "CREATE TABLE t (a Int8,\n INDEX i a TYPE set(9), PROJECTION p (SELECT a ORDER BY a)\n) ENGINE = MergeTree ORDER BY a COMMENT 'c'",
    "CREATE TABLE t (a Int8\n) ENGINE = Memory COMMENT 'c'",
  ],
  ['CREATE TABLE t (a Int8) ENGINE = SummingMergeTree ORDER BY a', undefined],
  ["SELECT 'ENGINE = MergeTree ORDER BY a'", undefined],
])('%s', (sql, expected = sql) => expect(withMemoryEngine(sql)).toBe(expected));
