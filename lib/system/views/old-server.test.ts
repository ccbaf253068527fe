/** The views on a real server from before most system tables, as its full and its readonly user. */
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { HttpEngine } from '@/lib/engine/http-engine';
import { selectRows, type Row } from '@/lib/engine/select';
import { hasServer, startServer, USERS, type RunningServer } from '@/testing/server';
import { killQuery } from './kill';
import { readSection, type Source } from './read';
import { tableBreakdown } from './space';
import { SYSTEM_VIEWS } from './views';

const SECTIONS = SYSTEM_VIEWS.flatMap(({ sections }) => sections);
const SCOPE = { windowSeconds: 3600 };
const PATIENCE = { timeout: 30_000 };

describe.skipIf(!hasServer)('on clickhouse-server', () => {
  let server: RunningServer;
  let tables: string[];
  beforeAll(async () => {
    server = await startServer();
    await server.text('CREATE TABLE t (n UInt32) ENGINE = MergeTree PARTITION BY n % 2 ORDER BY n');
    await server.text('INSERT INTO t SELECT toUInt32(number) FROM numbers(100)');
    for (const literal of ["1, 'a'", "22, 'it\\'s'"]) await server.text(`SELECT ${literal} AS grouped`);
    await server.text('SELECT no_such_column').catch(() => undefined);
    do tables = (await server.text('SHOW TABLES FROM system')).split('\n');
    while (!tables.includes('query_log'));
  });
  afterAll(() => server.stop());

  describe.each([USERS.full, USERS.readonly])('as $user', (login) => {
    const engine = new HttpEngine({ url: () => server.url, unreachableRemedy: '', credentials: () => login });

    async function rowsOf(source: string | Source): Promise<Row[]> {
      const section = typeof source === 'string' ? SECTIONS.find(({ title }) => title === source)! : source;
      const answer = await readSection(engine, section, SCOPE);
      if ('problem' in answer) throw new Error(answer.problem.detail);
      return answer.data.rows;
    }

    it.each(SECTIONS)('$title answers, or names the table that is missing', async (section) => {
      const answer = await readSection(engine, section, SCOPE);
      const problem = 'problem' in answer ? answer.problem : undefined;
      if (tables.includes(section.table)) expect(problem).toBeUndefined();
      else expect(problem?.summary).toContain(section.table === 'zookeeper' ? 'Keeper' : `system.${section.table}`);
    });

    it('groups the query log by pattern, without the views’ own queries', async () => {
      await expect
        .poll(() => rowsOf('Failures'), PATIENCE)
        .toMatchObject(expect.arrayContaining([expect.objectContaining({ latest: 'SELECT no_such_column' })]));
      const rows = await rowsOf('Most time spent');
      expect(rows.find(({ pattern }) => pattern === 'SELECT ?, ? AS grouped')).toMatchObject({
        runs: '2',
        errors: '0',
      });
      expect(rows.filter(({ pattern }) => pattern!.includes('system.parts'))).toEqual([]);
    });

    it('splits a table into partitions and columns', async () => {
      expect(await rowsOf(tableBreakdown('default', 't', 'partition'))).toMatchObject([
        { row_count: '50' },
        { row_count: '50' },
      ]);
      expect(await rowsOf(tableBreakdown('default', 't', 'column'))).toMatchObject([
        { label: 'n', uncompressed: '400' },
      ]);
    });

    it('lists a running query and nothing else, and kills it', async () => {
      const queryId = `it's ${login.user}`;
      const ended = selectRows(engine, {
        sql: 'SELECT count() FROM system.numbers WHERE NOT sleep(0.05)',
        queryId,
      }).catch(String);
      await expect
        .poll(() => rowsOf('Running queries'), PATIENCE)
        .toMatchObject([{ query_id: queryId, user: login.user }]);
      expect(await killQuery(engine, queryId)).toBe(true);
      expect(await ended).toContain('cancelled');
      await expect.poll(() => killQuery(engine, queryId), PATIENCE).toBe(false);
    });
  });
});
