import { beforeAll, expect, it } from 'vitest';
import type { Engine } from '@/lib/engine/engine';
import { quoteIdentifier } from '@/lib/sql/quote';
import { openTestSession } from '@/testing/chdb';
import { readPlace, tableAddress } from './address';
import { readDefinition } from './definition';
import { selectTyped } from './rows';
import { columnRows, readNeighbours, readTableFacts, tableSql } from './user-table';

const HITS = { database: 'web', name: "hit's & `more`" };
const session = openTestSession();
const engine: Pick<Engine, 'execute'> = {
  execute: async ({ sql, format = '' }) => ({
    format,
    body: new Blob([session.text(sql, format)]).stream(),
    summary: () => ({}),
  }),
};
const web = (name: string) => ({ database: 'web', name });

beforeAll(() => {
  const hits = `web.${quoteIdentifier(HITS.name)}`;
  for (const sql of [
    'CREATE DATABASE web',
    `CREATE TABLE ${hits} (day Date, id UInt32, ttl UInt32, note String TTL day + INTERVAL 1 YEAR, INDEX by_note note TYPE bloom_filter)
     ENGINE MergeTree PARTITION BY day ORDER BY (day, id)
     TTL day + INTERVAL 2 YEAR GROUP BY day, id SET ttl = max(ttl), note = any(note), day + INTERVAL 3 YEAR
     SETTINGS min_bytes_for_wide_part = 0`,
    `INSERT INTO ${hits} SELECT today() - number % 2, number, 0, 'x' FROM numbers(1000)`,
    'CREATE TABLE web.raw (day Date, id UInt32) ENGINE Null',
    `CREATE MATERIALIZED VIEW web.load TO ${hits} AS SELECT day, id FROM web.raw`,
    `CREATE MATERIALIZED VIEW web.kept ENGINE Memory AS SELECT id FROM ${hits}`,
    `CREATE VIEW web.recent AS WITH days AS (SELECT day FROM ${hits}) SELECT day FROM days`,
  ])
    session.text(sql);
});

it('reads totals, TTL rules and indexes', async () => {
  const { table, totals } = (await readTableFacts(engine, HITS))!;
  expect(totals).toMatchObject({ total_rows: '1000', partitions: '2', parts: '2' });
  expect(readDefinition(table.create_table_query!)).toMatchObject({
    ttl: [
      { rule: 'day + toIntervalYear(2) GROUP BY day, id SET ttl = max(ttl), note = any(note)' },
      { rule: 'day + toIntervalYear(3)' },
      { column: 'note', rule: 'day + toIntervalYear(1)' },
    ],
    hasIndexes: true,
    hasProjections: false,
  });
  expect(await readTableFacts(engine, web('none'))).toBeNull();
});

it('gives columns their sizes and keys, and leaves out what no column has', async () => {
  const columns = async (table: typeof HITS) => columnRows(await selectTyped(engine, { sql: tableSql(table).columns }));
  expect((await columns(HITS)).rows[1]).toMatchObject({ name: 'id', key: 'primary, sorting', uncompressed: '4000' });
  expect((await columns(web('recent'))).columns.map(({ name }) => name)).toEqual(['name', 'type']);
});

it('finds the views on both sides of a table, and the tables on both sides of a view', async () => {
  const { inputs, outputs } = await readNeighbours(engine, HITS);
  expect(inputs).toMatchObject([{ name: 'load', beyond: [web('raw')] }]);
  expect(outputs.map(({ name }) => name)).toEqual(['kept', 'recent']);
  expect((await readTableFacts(engine, outputs[0]!.beyond[0]!))?.table.engine).toBe('Memory');
  expect(await readNeighbours(engine, web('load'))).toMatchObject({ inputs: [web('raw')], outputs: [HITS] });
  expect(await readNeighbours(engine, web('recent'))).toMatchObject({ inputs: [HITS], outputs: [] });
});

it('keeps any name through an address', () => {
  const { searchParams } = new URL(tableAddress('web', HITS.name), 'http://localhost');
  expect(readPlace(searchParams)).toEqual({ kind: 'user', database: 'web', table: HITS.name });
});
