/** Every view on a real engine that has two disks, a cache, access control and a cluster of two local replicas. */
import { Session } from 'chdb';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { Engine } from '@/lib/engine/engine';
import { QueryError } from '@/lib/engine/errors';
import type { Row } from '@/lib/engine/select';
import { responseOf } from '@/testing/read-table';
import { writeRichConfig } from '@/testing/rich-config';
import { diskKind, diskUsage } from './disks';
import { normalizeQuery } from './history';
import { readSection, selectForView, sqlForms, type Source } from './read';
import { keeperChildrenSql } from './replication';
import { tableBreakdown } from './space';
import { spaceTree, withBreakdown } from './space-tree';
import { SYSTEM_VIEWS } from './views';

const config = await writeRichConfig();
let session: Session;

const engine: Pick<Engine, 'execute'> = {
  async execute({ sql, format }) {
    try {
      return responseOf([session.query(sql, format)]);
    } catch (error) {
      const { message } = error as Error;
      throw new QueryError(message, { kind: 'engine', code: Number(/Code: (\d+)/.exec(message)?.[1]) });
    }
  },
};

const SECTIONS = SYSTEM_VIEWS.flatMap(({ sections }) => sections);
const run = (...statements: string[]): void => statements.forEach((sql) => session.query(sql));

async function rowsOf(source: string | Source, cluster?: string): Promise<Row[]> {
  const section = typeof source === 'string' ? SECTIONS.find(({ title }) => title === source)! : source;
  const answer = await readSection(engine, section, { cluster, windowSeconds: 3600 });
  if ('problem' in answer) throw new Error(`${answer.problem.summary} ${answer.problem.detail}`);
  return answer.data.rows;
}

beforeAll(() => {
  session = new Session(`${config.home}/data`, { connectionArgs: [`--config-file=${config.file}`] });
  run(
    'CREATE DATABASE d',
    `CREATE TABLE d.aging (day Date, note String TTL day + INTERVAL 50 YEAR, n UInt32) ENGINE = MergeTree PARTITION BY day ORDER BY n
     TTL day + INTERVAL 7 DAY TO VOLUME 'archive', day + INTERVAL 60 YEAR WHERE note IN ('a, TTL b', 'c'), day + INTERVAL 70 YEAR
     SETTINGS storage_policy = 'tiered', min_bytes_for_wide_part = 0, min_rows_for_wide_part = 1000`,
    'SYSTEM STOP MOVES d.aging',
    `INSERT INTO d.aging SELECT today(), toString(number), number FROM numbers(5000)`,
    `INSERT INTO d.aging VALUES (today() - 30, 'old', 1)`,
  );
});

afterAll(() => {
  session.close();
  config.remove();
});

describe.each([undefined, 'pair'])('with the cluster %s', (cluster) => {
  const ABSENT: Record<string, string> = { query_log: 'table', asynchronous_metrics: 'table', zookeeper: 'keeper' };

  it.each(SECTIONS)('$title answers in its newest form, with the columns that it draws', async (section) => {
    const answer = await readSection(engine, section, { cluster, windowSeconds: 60 });
    if ('problem' in answer) return expect(answer.problem.kind, answer.problem.detail).toBe(ABSENT[section.table]);
    const forms = sqlForms(section, { cluster, windowSeconds: 60 });
    expect(answer.sql).toBe(forms[0]);
    for (const older of forms.slice(1)) await selectForView(engine, older);
    const { draw } = section;
    const named = draw.as === 'table' ? [draw.key, draw.alarms, draw.bar, draw.plan].flat().filter(Boolean) : [];
    expect(answer.data.columns.map(({ name }) => name)).toEqual(expect.arrayContaining(named));
  });
});

it('reads each replica of a cluster', async () => {
  const [alone] = await rowsOf('Size on disk');
  const [both] = await rowsOf('Size on disk', 'pair');
  expect([alone!.row_count, both!.row_count]).toEqual(['5001', '10002']);
  const fast = (await rowsOf('Disks', 'pair')).filter(({ name }) => name === 'fast');
  expect(fast.map((row) => row._host)).toEqual(Array(2).fill(session.query('SELECT hostName()', 'TSV').trim()));
  expect((await rowsOf('Clusters')).filter((row) => row.cluster === 'pair')).toHaveLength(2);
});

it('shows the disk that a TTL rule moves a part to, and the rule', async () => {
  const disks = async (): Promise<unknown[]> => (await rowsOf('Tables by disk')).map(({ disk }) => disk).sort();
  expect(await disks()).toEqual(['fast']);
  run('SYSTEM START MOVES d.aging');
  await expect.poll(disks, { timeout: 50_000 }).toEqual(['fast', 'slow']);
  expect((await rowsOf('Storage policies')).filter((row) => row.policy_name === 'tiered')).toMatchObject([
    { volume_name: 'recent', disk: 'fast' },
    { volume_name: 'archive', disk: 'slow' },
  ]);
  expect((await rowsOf('TTL rules')).map((row) => [row.applies_to, row.when, row.action])).toEqual([
    ['column note', 'day + toIntervalYear(50)', 'reset to its default'],
    ['rows', 'day + toIntervalDay(7)', "TO VOLUME 'archive'"],
    ['rows', 'day + toIntervalYear(60)', "DELETE WHERE note IN ('a, TTL b', 'c')"],
    ['rows', 'day + toIntervalYear(70)', 'DELETE'],
  ]);
});

it('tells kinds of disk apart, and shows the cache', async () => {
  const disks = Object.fromEntries((await rowsOf('Disks')).map((row) => [row.name, row]));
  expect([disks.fast, disks.cached].map(diskKind)).toEqual(['local', 'local object storage, cached']);
  expect(diskUsage(disks.fast)!.usedBytes).toBeGreaterThan(0);
  expect(diskUsage(disks.cached)).toBeUndefined();
  expect(await rowsOf('Cache')).toMatchObject([{ cache_name: 'cached', max_size: '104857600' }]);
});

it('splits a table into partitions, or into columns and the compact parts that have none', async () => {
  const table = spaceTree(await rowsOf('Size on disk')).children![0]!.children![0]!;
  const partitions = withBreakdown(
    table,
    await rowsOf(tableBreakdown('d', 'aging', 'partition')),
    'partition',
  ).children!;
  expect(partitions.map(({ detail }) => detail)).toEqual(['5,000 rows in 1 part', '1 row in 1 part']);
  expect(partitions[0]!.bytes + partitions[1]!.bytes).toBe(table.bytes);
  const columns = withBreakdown(table, await rowsOf(tableBreakdown('d', 'aging', 'column')), 'column').children!;
  expect(columns.map(({ name }) => name).sort()).toEqual(['Compact parts', 'day', 'n', 'note']);
  expect(columns.find(({ isRest }) => isRest)!.bytes).toBe(partitions[1]!.bytes);
  expect(columns.find(({ name }) => name === 'n')!.uncompressedBytes).toBe(5000 * 4);
  expect(await rowsOf(tableBreakdown("d' OR 1 --", 'aging', 'column'))).toEqual([]);
});

it('shows who may do what', async () => {
  expect(await rowsOf('Who holds which role')).toMatchObject([{ grantee: 'ann', kind: 'user', role: 'reader' }]);
  expect((await rowsOf('Grants')).filter(({ grantee }) => grantee === 'reader')).toMatchObject([
    { effect: 'grant', target: 'd.*', privileges: 'SELECT' },
    { effect: 'revoke', target: 'd.aging (note)', privileges: 'SELECT' },
  ]);
});

it('shows a refreshable view that fails', async () => {
  run(
    `CREATE MATERIALIZED VIEW d.broken REFRESH EVERY 1 HOUR ENGINE = Memory AS SELECT throwIf(number = 0, 'Boom') AS n FROM numbers(1)`,
  );
  await expect
    .poll(() => rowsOf('Refreshable views'), { timeout: 30_000 })
    .toMatchObject([{ view: 'broken', exception: expect.stringContaining('Boom') }]);
  run('DROP VIEW d.broken');
});

it('shows a changed setting beside its default', async () => {
  expect(await rowsOf('MergeTree settings')).toMatchObject([
    { name: 'parts_to_throw_insert', value: '4321', default: '3000' },
  ]);
});

it.each(["SELECT 1, 'a' FROM t WHERE x IN (1, 2, 3)", 'SELECT  a /* b */ + 1.5\nFROM t -- c\nLIMIT 10'])(
  'groups history as the engine groups %j',
  (sql) => expect(normalizeQuery(sql)).toBe(session.query(`SELECT normalizeQuery($$${sql}$$)`, 'TSVRaw').trimEnd()),
);

describe('on plain tables in the shape of those that this engine cannot have', () => {
  afterAll(() => run('DROP TABLE IF EXISTS system.query_log', 'DROP TABLE IF EXISTS system.zookeeper'));

  it('groups the query log within the window', async () => {
    run(
      `CREATE TABLE system.query_log (
        type Enum8('QueryStart' = 1, 'QueryFinish' = 2, 'ExceptionBeforeStart' = 3, 'ExceptionWhileProcessing' = 4),
        event_time DateTime, query String, query_duration_ms UInt64, exception String, query_id String,
        event_date Date DEFAULT toDate(event_time), normalized_query_hash UInt64 DEFAULT normalizedQueryHash(query),
        initial_query_id String, is_initial_query UInt8 DEFAULT 1, read_bytes UInt64, memory_usage UInt64,
        current_database LowCardinality(String) DEFAULT 'd') ENGINE = Memory`,
      `INSERT INTO system.query_log (type, event_time, query, query_duration_ms, exception, query_id) VALUES
        (1, now(), 'SELECT 1', 0, '', 'a'), (2, now(), 'SELECT 1', 10, '', 'a'), (4, now(), 'SELECT 2', 30, 'Boom', 'b'),
        (2, now() - 7200, 'SELECT 3', 900, '', 'c'), (2, now(), 'SELECT 4', 900, '', 'planhouse-view-1')`,
    );
    expect(await rowsOf('Most time spent')).toMatchObject([
      { pattern: 'SELECT ?', runs: '2', errors: '1', total_ms: '40', slowest: 'SELECT 2', database: 'd' },
    ]);
    expect(await rowsOf('Failures', 'pair')).toMatchObject([{ errors: '2', last_error: 'Boom', latest: 'SELECT 2' }]);
  });

  it('lists the children of a Keeper path', async () => {
    run(
      'CREATE TABLE system.zookeeper (name String, value String, numChildren Int32, mtime DateTime, path String) ENGINE = Memory',
      `INSERT INTO system.zookeeper VALUES ('it''s', '', 1, 0, '/'), ('leaf', 'v', 0, 0, '/it''s')`,
    );
    expect(await rowsOf('Keeper', 'pair')).toMatchObject([{ name: "it's", numChildren: '1' }]);
    expect((await selectForView(engine, keeperChildrenSql("/it's"))).rows).toMatchObject([
      { name: 'leaf', value: 'v' },
    ]);
  });
});
