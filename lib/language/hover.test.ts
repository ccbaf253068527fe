import { beforeAll, expect, it } from 'vitest';
import { createCatalog } from '@/lib/catalog/catalog';
import { documentOf } from '@/lib/sql/document';
import { emptyState } from '@/lib/sql/scope/script-state';
import { openTestSession } from '@/testing/chdb';
import { referenceOf } from '@/testing/reference';
import { cardMarkdown, entryMarkdown } from './docs-markdown';
import { functionTable } from './functions';
import { hoverAt, type Hover } from './hover';

const session = openTestSession();
const reference = referenceOf(session);
const index = await reference.index();
const catalog = createCatalog({
  execute: async ({ sql, format = '' }) => ({
    format,
    body: new Blob([session.text(sql, format)]).stream(),
    summary: () => ({}),
  }),
});

beforeAll(() => {
  session.text("CREATE DATABASE zoo COMMENT 'Made up'");
  session.text(
    "CREATE TABLE zoo.pets (id UInt32, date Date COMMENT 'Born', at Tuple(x Int8)) ENGINE MergeTree ORDER BY id",
  );
  session.text('CREATE FUNCTION twice AS x -> x * 2');
});

async function hover(marked: string): Promise<Hover | undefined> {
  const functions = functionTable(index, (await catalog.functions().settled).value);
  const context = { reference, index, functions, catalog, state: emptyState('zoo') };
  return hoverAt(documentOf(marked.replace('|', '')), marked.indexOf('|'), context);
}

it.each([
  ['SELECT |toDate(1)', 'function toDate'],
  ['SELECT |sumIf(a, b)', 'aggregate sumIf'],
  ["SELECT |format('{}', 1)", 'function format'],
  ["SELECT * FROM pets, |format(CSV, '1')", 'tableFunction format'],
  ["SELECT * FROM file('a', '|CSV')", 'format CSV'],
  ['SELECT 1 FORMAT |JSON', 'format JSON'],
  ['SELECT x::|JSON', 'type JSON'],
  ['SELECT CAST(x AS Array(|Date))', 'type Date'],
  ["SELECT CAST(x, '|UInt8')", 'type UInt8'],
  ['SELECT {n:|UInt8}', 'type UInt8'],
  ['CREATE TABLE t (a |Map(String, UInt8))', 'type Map'],
  ['CREATE TABLE t (a AggregateFunction(|uniq, UInt8))', 'aggregate uniq'],
  ['CREATE TABLE t (a UInt8 CODEC(|ZSTD))', 'codec ZSTD'],
  ['CREATE TABLE t (a UInt8) ENGINE = |Memory', 'tableEngine Memory'],
  ['CREATE DATABASE d ENGINE |Memory', 'databaseEngine Memory'],
  ['CREATE TABLE t (a UInt8) SETTINGS |index_granularity = 1', 'mergeTreeSetting index_granularity'],
  ['SELECT 1 SETTINGS limit = 1, |max_threads = 1', 'setting max_threads'],
  ['SET |max_threads = 1', 'setting max_threads'],
  ['SELECT 1 FROM |zoo.pets', 'zoo: Database, Atomic, 1 table'],
  ['SELECT |date FROM pets', 'date Date: Column of zoo.pets'],
  ['SELECT 1; SELECT p.|id FROM pets p', 'id UInt32: Column of zoo.pets, in the sorting key'],
  ['SELECT |id FROM (SELECT * FROM pets)', 'id UInt32: Column of zoo.pets, in the sorting key'],
  ['SELECT at.|x FROM pets', 'x Int8: Part of at'],
  ['SELECT id + 1 AS n FROM pets ORDER BY |n', 'id + 1 AS n: Alias'],
  ['SELECT arrayMap(id -> |id, a) FROM pets', 'id: Lambda parameter'],
  ['WITH c AS (SELECT id FROM pets) SELECT 1 FROM |c', 'c (\n  id UInt32\n): Common table expression'],
  ['CREATE TEMPORARY TABLE t (a Int8); SELECT 1 FROM |t', 't (\n  a Int8\n): Temporary table'],
  ['SELECT |nope FROM pets', undefined],
  ["SELECT '|id' FROM pets", undefined],
  ['SELECT 1 -- |toDate(1)', undefined],
  ['SELECT 1 |in (1)', undefined],
])('%s', async (marked, expected) => {
  const found = await hover(marked);
  const told =
    found &&
    ('entry' in found
      ? `${found.entry.kind} ${found.entry.name}`
      : `${found.card.declaration}: ${found.card.facts.join(', ')}`);
  expect(told).toBe(expected);
});

it('describes a table, also through its alias', async () => {
  expect(await hover('SELECT |p.id FROM pets p')).toMatchObject({
    range: { start: 7, end: 8 },
    card: {
      declaration: expect.stringMatching(/^zoo\.pets \(\n {2}id UInt32,/),
      facts: ['MergeTree', '0 rows', '0 B', 'ordered by id'],
    },
  });
});

it.each([
  ['SELECT |twice(1)', 'CREATE FUNCTION twice'],
  ["SELECT |idnaEncode('a')", 'does not have this function'],
])('says what the engine makes of %s', async (marked, expected) => {
  const found = (await hover(marked))!;
  expect('entry' in found && entryMarkdown(found.entry)).toContain(expected);
});

it('keeps names and comments from being read as Markdown', () => {
  const card = { declaration: 'a\n```\n# b', facts: ['<i>'], comment: '[x](y)\n    *z*' };
  expect(cardMarkdown(card)).toBe('````sql\na\n```\n# b\n````\n\n\\[x\\]\\(y\\)  \n\\*z\\*\n\n\\<i\\>');
});
