import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { HttpEngine } from '@/lib/engine/http-engine';
import { selectRows } from '@/lib/engine/select';
import { hasServer, startServer, type RunningServer } from '@/testing/server';
import { browseSql, defaultBrowse, readPage } from './browse';
import { CLUSTERS_SQL } from './cluster';
import { explainProblem } from './problems';
import { selectTyped } from './rows';
import { listSystemTables, userTablesSql } from './tables';
import { columnRows, readNeighbours, readTableFacts, tableSql } from './user-table';

const NEVER = new AbortController().signal;
const HITS = { database: 'default', name: 'hits' };

describe.skipIf(!hasServer)('a readonly user of a real server', () => {
  let server: RunningServer;
  let engine: HttpEngine;

  beforeAll(async () => {
    server = await startServer();
    engine = new HttpEngine({ url: () => server.url, unreachableRemedy: '', credentials: () => server.users.readonly });
    for (const sql of [
      'CREATE TABLE hits (day Date, id UInt32) ENGINE = MergeTree PARTITION BY day ORDER BY id',
      'INSERT INTO hits SELECT today(), number FROM numbers(10)',
      'CREATE MATERIALIZED VIEW kept ENGINE = Memory AS SELECT id FROM default.hits',
    ])
      await server.text(sql);
    await expect(selectRows(engine, { sql: 'DROP TABLE kept' })).rejects.toMatchObject({ code: 164 });
  });
  afterAll(() => server.stop());

  it('opens, filters, sorts and pages every system table', async () => {
    await expect.poll(() => server.text('EXISTS TABLE system.query_log'), { timeout: 20_000 }).toBe('1\n');
    const tables = await listSystemTables(engine);
    expect(tables.map(({ name }) => name)).toEqual(expect.arrayContaining(['numbers', 'query_log']));
    const failures: string[] = [];
    for (const table of tables) {
      const sort = { column: table.columns[0]!.name, descending: true };
      for (const patch of [{}, { text: "it's", sort }, { text: '1', page: 1 }]) {
        await readPage(engine, browseSql(table, { ...defaultBrowse(table), ...patch }), NEVER).catch((error: Error) =>
          failures.push(`${table.name}: ${error.message}`),
        );
      }
    }
    expect(failures).toEqual([]);
  });

  it('has its query killed on leaving', async () => {
    const sql = 'SELECT sum(cityHash64(number)) FROM system.numbers';
    const running = () => server.text(`SELECT count() FROM system.processes WHERE query LIKE '${sql}%'`);
    const leave = new AbortController();
    const outcome = readPage(engine, sql, leave.signal).catch((error: Error) => error.name);
    await expect.poll(running, { timeout: 20_000 }).toBe('1\n');
    leave.abort();
    expect(await outcome).toBe('AbortError');
    await expect.poll(running, { timeout: 20_000 }).toBe('0\n');
  });

  it("reads a table's page", async () => {
    const sql = tableSql(HITS);
    expect(await selectRows(engine, { sql: userTablesSql('HIT') })).toEqual([HITS]);
    expect((await readTableFacts(engine, HITS))?.totals).toMatchObject({ total_rows: '10', parts: '1' });
    expect(columnRows(await selectTyped(engine, { sql: sql.columns })).rows[1]).toMatchObject({ uncompressed: '40' });
    expect(await selectRows(engine, { sql: sql.partitions })).toMatchObject([{ total_rows: '10' }]);
    expect(await selectRows(engine, { sql: sql.parts })).toMatchObject([{ rows: '10' }]);
    expect((await readNeighbours(engine, HITS)).outputs).toMatchObject([
      { name: 'kept', beyond: [{ name: '.inner.kept' }] },
    ]);
  });

  it('is offered no cluster, and is told what the server lacks', async () => {
    expect(await selectRows(engine, { sql: CLUSTERS_SQL })).toEqual([]);
    const problem = await selectRows(engine, { sql: tableSql(HITS).projections }).catch(explainProblem);
    expect(problem).toMatchObject({ summary: expect.stringContaining('no system.projections') });
  });
});
