import { beforeAll, beforeEach, expect, it } from 'vitest';
import type { Engine } from '@/lib/engine/engine';
import { quoteIdentifier } from '@/lib/sql/quote';
import { openTestSession } from '@/testing/chdb';
import { createCatalog, type Catalog } from './catalog';
import { previewSql, showCreateSql, type Matches } from './model';
import { MAX_MATCHES } from './queries';
import { treeRows, type TreeRow } from './tree';

const ODD = "it's `odd`\\ é;--";
const session = openTestSession();
let sent: string[];
let failure: Error | undefined;
let catalog: Catalog;

const engine: Pick<Engine, 'execute'> = {
  async execute({ sql, format = '' }) {
    sent.push(sql);
    if (failure) throw failure;
    return { format, body: new Blob([session.text(sql, format)]).stream(), summary: () => ({}) };
  },
};

beforeAll(() => {
  const odd = quoteIdentifier(ODD);
  const wide = Array.from({ length: MAX_MATCHES + 1 }, (_, n) => `wide_${n} UInt8`).join();
  for (const sql of [
    "CREATE DATABASE zoo COMMENT 'Made up'",
    "CREATE TABLE zoo.animals (id UInt32, born Date COMMENT 'Roughly', `Größe` UInt8 DEFAULT 3) ENGINE MergeTree PARTITION BY toYear(born) ORDER BY id COMMENT 'All of them'",
    "INSERT INTO zoo.animals VALUES (1, '2020-01-01', 2), (2, '2021-01-01', 4)",
    'CREATE VIEW zoo.young AS SELECT id FROM zoo.animals',
    `CREATE DATABASE ${odd}`,
    `CREATE TABLE ${odd}.${odd} (${odd} UInt8, ${wide}) ENGINE Memory`,
  ])
    session.text(sql);
});

beforeEach(() => {
  [sent, failure] = [[], undefined];
  catalog = createCatalog(engine);
});

async function loadedRows(folds: [string, boolean][] = [], matches?: Matches): Promise<TreeRow[]> {
  await catalog.databases().settled;
  const rows = (): TreeRow[] => treeRows(catalog, new Map(folds), matches);
  await expect.poll(() => rows().some((row) => row.kind === 'note' && row.tone === 'loading')).toBe(false);
  return rows();
}

it('describes databases, tables and columns', async () => {
  const databases = (await catalog.databases().settled).value!;
  expect(databases.slice(-4).map((it) => it.name)).toEqual([
    'zoo',
    'system',
    'information_schema',
    'INFORMATION_SCHEMA',
  ]);
  expect(databases.at(-4)!.comment).toBe('Made up');
  expect((await catalog.tables('zoo').settled).value).toMatchObject([
    {
      name: 'animals',
      engine: 'MergeTree',
      rows: 2,
      comment: 'All of them',
      sortingKey: 'id',
      partitionKey: 'toYear(born)',
    },
    { name: 'young', engine: 'View', rows: undefined },
  ]);
  expect((await catalog.columns('zoo', 'animals').settled).value).toMatchObject([
    { name: 'id', type: 'UInt32', inSortingKey: true, inPartitionKey: false },
    { name: 'born', comment: 'Roughly', inPartitionKey: true },
    { name: 'Größe', defaultClause: 'DEFAULT 3' },
  ]);
});

it('takes any name as text', async () => {
  const table = (await catalog.tables(ODD).settled).value![0]!;
  expect((await catalog.columns(ODD, table.name).settled).value![0]!.name).toBe(ODD);
  expect((await catalog.search(ODD).settled).value).toMatchObject({
    tables: [{ name: ODD }],
    columns: [{ name: ODD }],
  });
  expect(session.text(previewSql(table))).toBe('');
  expect(session.text(showCreateSql(table))).toMatch(/^CREATE TABLE .*\n\(/);
});

it('fetches once, and after invalidate shows the old answer until the new one is in', async () => {
  await Promise.all([catalog.tables('default').settled, catalog.tables('default').settled]);
  expect(sent.filter((sql) => sql.startsWith('SELECT'))).toHaveLength(1);
  session.text('CREATE TABLE default.fresh (a UInt8) ENGINE Memory');
  let calls = 0;
  catalog.subscribe(() => calls++);
  catalog.invalidate();
  expect(catalog.tables('default')).toMatchObject({ value: [], loading: true });
  await catalog.tables('default').settled;
  expect(catalog.tables('default')).toMatchObject({ value: [{ name: 'fresh' }], loading: false });
  expect(calls).toBe(2);
});

it('holds a failure until invalidate', async () => {
  failure = new Error('Not reachable');
  await catalog.tables('zoo').settled;
  failure = undefined;
  expect(catalog.tables('zoo')).toMatchObject({ error: 'Not reachable', loading: false });
  catalog.invalidate();
  expect((await catalog.tables('zoo').settled).value).toHaveLength(2);
});

it('loads only what the tree has unfolded', async () => {
  const rows = await loadedRows([['"zoo""young"', true]]);
  expect(rows.filter((row) => row.kind === 'column')).toMatchObject([{ level: 3, parentKey: '"zoo""young"' }]);
  expect(sent.filter((sql) => sql.includes('FROM system.columns'))).toHaveLength(1);
  expect(sent.join()).not.toContain("'system'");
});

it('searches in any case, by parent too, and says when there is more', async () => {
  const keysFor = async (text: string): Promise<string[]> =>
    (await loadedRows([], (await catalog.search(text).settled).value)).map((row) => row.key);
  expect(await keysFor('GRÖ')).toEqual(['"zoo"', '"zoo""animals"', '"zoo""animals""Größe"']);
  expect(await keysFor('zoo.y')).toEqual(['"zoo"', '"zoo""young"']);
  const { columns, truncated } = (await catalog.search('wide_').settled).value!;
  expect([columns.length, truncated]).toEqual([MAX_MATCHES, true]);
  expect(columns.every((column) => column.database === ODD)).toBe(true);
});
