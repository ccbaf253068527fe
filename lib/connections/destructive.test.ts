import { expect, test } from 'vitest';
import { isDestructive } from './destructive';

test.each([
  '/* tidy */ drop table t;',
  'TRUNCATE t',
  'DETACH TABLE t',
  'REPLACE TABLE t (a Int8) ENGINE = Log',
  'create or\n replace table t (a Int8) ENGINE = Log',
  'DELETE FROM t WHERE 1',
  'UPDATE t SET a = 1 WHERE 1',
  'ALTER TABLE d.t ON CLUSTER c DELETE WHERE 1',
  'ALTER TABLE `t`UPDATE a = 1 WHERE 1',
  'ALTER TABLE t (DROP PARTITION 1)',
  'ALTER TABLE t ADD COLUMN b Int8,CLEAR COLUMN a',
  'ALTER TABLE t REPLACE PARTITION 1 FROM u',
  'ALTER TABLE t MODIFY COLUMN a Int8',
  'ALTER TABLE t MODIFY TTL d + 1',
  'CREATE TABLE u (a Int8) ENGINE = Log PARALLEL WITH DROP TABLE t',
  'EXECUTE AS ann DROP TABLE t',
])('asks before %s', (sql) => expect(isDestructive(sql)).toBe(true));

test.each([
  "SELECT 'DROP TABLE t', replace(a, 'b', 'c') AS drop",
  '-- DROP TABLE t\nSELECT 1',
  'EXPLAIN AST DROP TABLE t',
  "INSERT INTO t VALUES ('DELETE')",
  "ALTER TABLE d.update ADD COLUMN `drop` Int8 COMMENT 'DELETE it'",
  'CREATE TABLE t (d Date) ENGINE = MergeTree ORDER BY d TTL d + 1 DELETE',
  'SYSTEM DROP MARK CACHE',
])('does not ask before %s', (sql) => expect(isDestructive(sql)).toBe(false));
