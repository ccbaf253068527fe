import { expect, test } from 'vitest';
import { exampleSafety } from './example-safety';

test.each([
  ["SELECT 'sleep(1)', EXTRACT(DAY FROM now()) FROM numbers(3) ARRAY JOIN range(2) AS x -- file('a')", 'plain'],
  ['DROP TABLE IF EXISTS t; CREATE TABLE t (a UInt8) ENGINE = Memory; INSERT INTO t VALUES (1); SELECT 1', 'setup'],
  ["CREATE DICTIONARY d (a UInt8) SOURCE(CLICKHOUSE(TABLE 't' DB currentDatabase())) LAYOUT(FLAT())", 'setup'],
  ['SET max_threads = 1; SELECT 1', 'setup'],
])('passes %s', (script, kind) => {
  expect(exampleSafety(script)).toEqual({ kind });
});

test.each([
  ["SELECT `file`/* c */('a')", 'reaches files'],
  ["SELECT 1 INTO OUTFILE 'a'", 'reaches files'],
  ["SELECT * FROM numbers(1), s3('a')", 'reaches files or the network'],
  ["SELECT * FROM somethingNew('a')", 'reads from somethingNew()'],
  ["SELECT aiGenerate('a')", 'calls an AI service'],
  ['SELECT 1; SELECT sleepEachRow(1)', 'sleeps'],
  ['SYSTEM STOP MERGES', 'acts on the server (SYSTEM STOP)'],
  ['KILL QUERY WHERE 1', 'acts on the server (KILL QUERY)'],
  ['CREATE USER u', 'acts on the server (CREATE USER)'],
  ['WITH 1 AS a INSERT INTO t SELECT a', 'acts on the server (WITH 1)'],
  ['CREATE TABLE t (a UInt8) ENGINE = Kafka', 'uses the Kafka engine'],
  ['CREATE TABLE db.t (a UInt8) ENGINE = Memory', 'changes a table in a named database'],
  ['CREATE TABLE t (a UInt8); DROP TABLE t, default.x', 'drops several tables, or one in a named database'],
  ['CREATE OR REPLACE TABLE `my db`.t (a UInt8)', 'changes a table in a named database'],
  ['CREATE TABLE t AS default.buffer', 'copies a table of a named database'],
  [
    "CREATE DICTIONARY d (a UInt8) SOURCE(CLICKHOUSE(TABLE 't' DB 'default'))",
    'fills a dictionary from outside its own database',
  ],
  ['DROP TABLE t', 'changes a table that it does not create'],
])('refuses %s', (script, reason) => {
  expect(exampleSafety(script)).toEqual({ kind: 'unsafe', reason });
});
