import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createCatalog } from '@/lib/catalog/catalog';
import type { QueryRequest } from '@/lib/engine/engine';
import { updateDocument } from '@/lib/sql/document';
import { emptyState } from '@/lib/sql/scope/script-state';
import { openTestSession } from '@/testing/chdb';
import { responseOf } from '@/testing/read-table';
import { referenceOf } from '@/testing/reference';
import { functionTable } from '../functions';
import type { LanguageContext } from '../service';
import { complete, type Completion } from './complete';
import { excerptAt } from './excerpt';

const session = openTestSession();
for (const sql of [
  'CREATE DATABASE shop',
  `CREATE TABLE visits (user_id UInt32, tags Array(String), status Enum8('open' = 1, 'it''s done' = 2), \`page url\` String,
     \`order\` UInt8, point Tuple(lat Float64, lon Float64), goals Nested(price Int8)) ENGINE = Memory`,
  'CREATE TABLE users (user_id UInt32, nickname String) ENGINE = Memory',
  'CREATE TABLE shop.`my orders` (amount Float32) ENGINE = Memory',
  'CREATE FUNCTION addVat AS x -> x * 1.2',
])
  session.text(sql);

const requests: string[] = [];
const engine = {
  async execute({ sql, format }: QueryRequest) {
    requests.push(sql);
    return responseOf([session.text(sql, format)]);
  },
};
const reference = referenceOf(session);
const index = await reference.index();
const catalog = createCatalog(engine);
const server = (await catalog.functions().settled).value!;
const context: LanguageContext = {
  reference,
  index,
  catalog,
  engine,
  functions: functionTable(index, server),
  state: emptyState('default'),
};

/** `|` marks the caret. */
async function at(marked: string, within = context): Promise<Completion | undefined> {
  const completion = complete(within, updateDocument(marked.replace('|', '')), marked.indexOf('|'));
  return completion?.pending.length ? Promise.all(completion.pending).then(() => at(marked, within)) : completion;
}
const labels = async (marked: string) => (await at(marked))?.suggestions.map(({ label }) => label) ?? [];

/** `«a→b»`: with `a` typed, the first suggestion leaves `b`. */
test.each([
  'SELECT «toStartOfMon|→toStartOfMonth(|)»',
  'SELECT «tsom|→toStartOfMonth(|)»',
  'SELECT «frmtrdblsz|→formatReadableSize(|)»',
  'SELECT 1 + «cou|→count(|)» FROM t',
  'SELECT «uniqEx|→uniqExact|»(a)',
  'SELECT /* a */ «yesterd|→yesterday()|»',
  'FROM t ARRAY JOIN «arrayEnumerateU|→arrayEnumerateUniq(|)»',
  'SELECT «sumi|→sumIf(|)»',
  'SELECT «uniqArraySt|→uniqArrayState(|)»',
  'SELECT «quantilesTDigestMer|→quantilesTDigestMerge(|)()»',
  'SELECT «addV|→addVat(|)»',
  'SELECT * FROM «vi|→visits|»',
  'SELECT * FROM users, «sh|→shop.|»',
  'SELECT * FROM users LEFT JOIN shop.«|→`my orders`|»',
  'SELECT * FROM «my|→shop.`my orders`|»',
  'SELECT * FROM «numb|→numbers(|)»',
  'WITH recent AS (SELECT 1) SELECT * FROM «re|→recent|»',
  'SELECT «ni|→nickname|» FROM users',
  'SELECT lower(«ni|→nickname|» FROM users',
  'SELECT u.«n|→nickname|» FROM visits v JOIN users u USING user_id',
  'SELECT «user_|→v.user_id|» FROM visits v JOIN users u ON 1',
  'SELECT * FROM visits JOIN users USING («us|→user_id|»)',
  'SELECT «pag|→`page url`|» FROM visits',
  'SELECT «`page u|`→`page url`|» FROM visits',
  'SELECT «ord|→`order`|» FROM visits',
  'SELECT point.«lo|→lon|» FROM visits',
  'SELECT g.«|→price|» FROM visits ARRAY JOIN goals AS g',
  'SELECT arrayMap(label -> «la|→label|», tags) FROM visits',
  'WITH c AS (SELECT nickname AS who FROM users) SELECT «w|→who|» FROM (SELECT * FROM c)',
  'SELECT count() AS total FROM users ORDER BY «tot|→total|»',
  'USE shop; SELECT «am|→amount|» FROM `my orders`',
  'CREATE TEMPORARY TABLE fresh (zebra Int8); SELECT «ze|→zebra|» FROM fresh',
  'CREATE TABLE fresh (zebra Int8) ENGINE = MergeTree ORDER BY «ze|→zebra|»',
  'INSERT INTO «us|→users|»',
  'INSERT INTO users (user_id, «n|→nickname|»)',
  'ALTER TABLE users DROP COLUMN «n|→nickname|»',
  'DELETE FROM users WHERE «ni|→nickname|»',
  'ALTER TABLE users ADD COLUMN age UInt8; SELECT «ni|→nickname|» FROM users',
  'USE «sh|→shop|»',
  'SELECT 1 SETTINGS max_block_size = 1, «max_thr|→max_threads = |»',
  'SET «max_thr|→max_threads|» = 1',
  'CREATE TABLE t (a Int8) ENGINE = MergeTree ORDER BY a SETTINGS «index_g|→index_granularity = |»',
  'SELECT 1 FORMAT «jer|→JSONEachRow|»',
  'INSERT INTO users FORMAT «CS|→CSV|»',
  'CREATE TABLE t (a Int8) ENGINE = «Repl|→ReplacingMergeTree|»',
  'CREATE DATABASE d ENGINE = «At|→Atomic|»',
  'CREATE TABLE t (a «Low|→LowCardinality(|)»)',
  'CREATE TABLE t (a Array(Nullable(«Str|→String|»)))',
  'CREATE TABLE t (a Int8 CODEC(«ZS|→ZSTD|»))',
  'SELECT CAST(1 AS «UInt3|→UInt32|»)',
  'SELECT 1::«Flo|→Float64|»',
  'SELECT {id:«UI|→UInt64|»}',
  "SELECT toTimeZone(now(), «'Europe/Ber|'→'Europe/Berlin'|»)",
  "SELECT toDateTime(0, «'kolk|→'Asia/Kolkata'|»",
  "CREATE TABLE t (a DateTime64(3, «'UT|'→'UTC'|»))",
  "SELECT * FROM file('a', «'Parq|'→'Parquet'|»)",
  "SELECT * FROM visits WHERE status = «|→'open'|»",
  "SELECT * FROM visits v WHERE v.status NOT IN ('open', «'it|'→'it\\'s done'|»)",
  'SELECT 1; «sel|→SELECT|»',
  'SELECT * «fr|→FROM|»',
  'SELECT * FROM users «wh|→WHERE|»',
  'SELECT * FROM users WHERE 1 «gr|→GROUP BY|»',
  'SELECT * FROM users ORDER BY 1 «d|→DESC|»',
  'SELECT now() - INTERVAL 1 «mo|→MONTH|»',
  'SELECT CASE WHEN 1 «th|→THEN|»',
])('%s', async (edit) => {
  const [marked, expected] = ['$1', '$2'].map((side) => edit.replace(/«(.*)→(.*)»/, side)) as [string, string];
  const { range, suggestions } = (await at(marked))!;
  const { before, after = '' } = suggestions[0]!.insert;
  const text = marked.replace('|', '');
  expect(`${text.slice(0, range.start)}${before}|${after}${text.slice(range.end)}`).toBe(expected);
});

test.each([
  'SELECT 1 -- cou|',
  'SELECT /* cou| */',
  "SELECT 'cou|'",
  "SELECT 'cou|",
  'SELECT 1 AS cou|',
  'SELECT count() cou|',
  'SELECT t.cou|',
  'SELECT 1.|',
  'CREATE TABLE t (cou|',
  'SELECT * FROM users LIMIT 1 wher|',
  'SELECT (SELECT 1 FROM users), nickn|',
  'SELECT * FROM users; SELECT nickn|',
  'INSERT INTO t FORMAT CSV 1,cou|',
])('is quiet at %s', async (marked) => expect(await labels(marked)).toEqual([]));

test.each([
  ['SELECT toStartOfMon|', true],
  ['SELECT nick| FROM users', true],
  ['SELECT nickname| FROM users', false],
  ['SELECT date|', false],
  ['SELECT name|', false],
  ['SELECT case|', false],
  ['SELECT * FROM users a|', false],
  ['SELECT * FROM|', false],
  ['SELECT 1 AS len ORDER BY len|', false],
])('Enter accepts at %s: %s', async (marked, expected) => expect((await at(marked))?.isConfident).toBe(expected));

test('a column shows its type, and a combined aggregate its signature', async () => {
  expect((await at('SELECT ta| FROM visits ARRAY JOIN tags'))!.suggestions[0]).toMatchObject({
    label: 'tags',
    detail: 'String',
  });
  expect((await at('SELECT sumIf|'))!.suggestions[0]!.note).toMatch(/^sumIf\(\w+, cond\)$/);
});

test('a function that the server lacks is marked, and comes after those that it has', async () => {
  const older = { ...server, functions: server.functions!.filter(({ name }) => name !== 'toStartOfMonth') };
  const { suggestions } = (await at('SELECT toStartOfM|', { ...context, functions: functionTable(index, older) }))!;
  expect(suggestions.at(-1)).toMatchObject({ label: 'toStartOfMonth', missing: true, detail: 'not on this server' });
});

test('every listed function completes', () => {
  const names = readFileSync('testing/cases/function-names.txt', 'utf8').trim().split('\n');
  const offers = (sql: string, name: string): boolean =>
    complete(context, updateDocument(sql), sql.length)!.suggestions.some(
      ({ label }) => label.toLowerCase() === name.toLowerCase(),
    );
  expect(names.filter((name) => !offers(`SELECT ${name}`, name) && !offers(`SELECT * FROM ${name}`, name))).toEqual([]);
});

test('of a huge statement only the ends and the lines near the caret are read', async () => {
  const filler = 'user_id + 1,\n'.repeat(5000);
  const marked = `SELECT\n${filler}nick|,\n${filler}1 FROM users`;
  const caret = marked.indexOf('|');
  expect(excerptAt(updateDocument(marked), caret).sql.length).toBeLessThan(marked.length / 5);
  const { range, suggestions } = (await at(marked))!;
  expect([range, suggestions[0]!.label]).toEqual([{ start: caret - 4, end: caret }, 'nickname']);
});

test('typing asks only for the columns of the tables in the statement, and only once', async () => {
  const fresh = { ...context, catalog: createCatalog(engine) };
  requests.length = 0;
  const others = Array.from({ length: 5000 }, (_, n) => `SELECT a\nFROM other_${n};\n`).join('');
  for (const typed of ['n', 'ni', 'nic']) await at(`${others}SELECT ${typed}| FROM users`, fresh);
  expect(requests).toEqual([
    'DESCRIBE TABLE system.columns',
    expect.stringMatching(/database = 'default' AND table = 'users'$/),
  ]);

  requests.length = 0;
  for (const typed of ['u', 'us', 'use']) await at(`SELECT * FROM ${typed}|`, fresh);
  expect(requests.map((sql) => /system\.\w+/.exec(sql)![0]).sort()).toEqual([
    'system.databases',
    'system.tables',
    'system.tables',
    'system.tables',
  ]);
});
