import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { HttpEngine } from '@/lib/engine/http-engine';
import { selectRows, selectText } from '@/lib/engine/select';
import { quoteIdentifier, quoteString } from '@/lib/sql/quote';
import { startLauncher } from '@/testing/launcher';
import { browseSql, defaultBrowse, ENDLESS_ROWS, PAGE_ROWS, readPage, type Browse } from './browse';
import { OPERATORS, valueProblem, type Operator } from './conditions';
import { hazardOf } from './hazards';
import { explainProblem } from './problems';
import { groupByTopic, listSystemTables, searchTables, topicOf, type SystemTable } from './tables';

const ODD = "it's `odd`\\ %_é') OR 1 --";
const NEVER = new AbortController().signal;

let launcher: Awaited<ReturnType<typeof startLauncher>>;
let engine: HttpEngine;
let tables: SystemTable[];

const named = (name: string): SystemTable => tables.find((table) => table.name === name)!;
const read = (table: SystemTable, patch: Partial<Browse> = {}) =>
  readPage(engine, browseSql(table, { ...defaultBrowse(table), ...patch }), NEVER);

/** The embedded engine has no Keeper, and its user may not see who has access. */
const isWithheld = (error: unknown): boolean => ['grant', 'keeper'].includes(explainProblem(error).kind);

beforeAll(async () => {
  launcher = await startLauncher();
  engine = new HttpEngine({ url: () => `${launcher.url}clickhouse/`, unreachableRemedy: '' });
  // The embedded engine keeps no logs, so this one is made by hand.
  for (const sql of [
    `CREATE TABLE system.own_log (event_date Date DEFAULT toDate(event_time), event_time DateTime, id UInt64, share Float32, ${quoteIdentifier(ODD)} Nullable(String)) ENGINE Memory`,
    `INSERT INTO system.own_log (* EXCEPT event_date) VALUES (now() - 60, 9007199254740993, 0.1, ${quoteString(ODD)}), (now(), 9007199254740992, 0.2, NULL), (now() - 7200, 3, 0.3, 'old')`,
  ])
    await selectText(engine, { sql });
  tables = await listSystemTables(engine);
});
afterAll(() => launcher.stop());

describe('every system table', () => {
  it('opens, and takes a filter with a sort', { timeout: 120_000 }, async () => {
    expect(tables.length).toBeGreaterThan(100);
    const failed = new Set<string>();
    for (const table of tables) {
      const opened = defaultBrowse(table);
      const sort = { column: table.columns[0]!.name, descending: true };
      for (const browse of [opened, { ...opened, text: ODD, sort, columns: opened.columns.slice(0, 8) }]) {
        const sql = browseSql(table, browse);
        // Reading `models` starts a process and calls its port, so its SQL is only analysed.
        await readPage(engine, table.name === 'models' ? `DESCRIBE (${sql})` : sql, NEVER).catch(
          (error: unknown) => isWithheld(error) || failed.add(table.name),
        );
      }
    }
    // The embedded engine cannot list the first, and has no profile for the second, whatever the query.
    expect([...failed]).toEqual(['detached_tables', 'jemalloc_profile_text']);
  });

  it('takes a sort and each operator on a column of each type', { timeout: 120_000 }, async () => {
    const seen = new Set<string>();
    const failures: string[] = [];
    for (const table of tables.filter((it) => hazardOf(it)?.kind !== 'costly')) {
      for (const { name: column, type } of table.columns) {
        const family = type.replace(/Enum\d+\(.*/, 'Enum');
        if (seen.has(family)) continue;
        seen.add(family);
        const value = /^(Nullable\()?Date/.test(type) ? '2024-01-02' : '1';
        const operators = OPERATORS.filter((it) => !/[<>]/.test(it) || !/Enum|UUID|IPv/.test(type));
        const conditions = operators.map((operator) => ({ column, operator, value }));
        await read(table, { columns: [column], conditions, sort: { column, descending: false } }).catch(
          (error: Error) => isWithheld(error) || failures.push(`${table.name}.${column} ${type}: ${error.message}`),
        );
      }
    }
    expect(seen.size).toBeGreaterThan(20);
    expect(failures).toEqual([]);
  });

  it('has a topic, and an unknown one is under Other', () => {
    expect(groupByTopic(tables).flatMap((group) => group.tables)).toHaveLength(tables.length);
    expect(['parts', 'query_log_1', 'settings_profiles', 'replicas', 'novel'].map(topicOf)).toEqual([
      'Parts and storage',
      'Logs',
      'Access',
      'Replication',
      'Other',
    ]);
  });

  it('is found by name, column and comment', () => {
    const first = (text: string) => searchTables(tables, text).map(({ table, reason }) => [table.name, reason])[0];
    expect(first('System.Parts')).toEqual(['parts', undefined]);
    expect(first('parts_to_do_names')).toEqual(['mutations', 'parts_to_do_names']);
    expect(first('natural numbers')?.[0]).toBe('numbers');
  });
});

describe('tables that need care', () => {
  it.each(['numbers', 'numbers_mt', 'zeros', 'zeros_mt', 'primes'])(
    '%s ends, with a filter that nothing passes',
    async (name) => {
      const conditions = [{ column: named(name).columns[0]!.name, operator: 'contains' as const, value: 'x' }];
      expect((await read(named(name), { conditions })).rows).toEqual([]);
    },
  );

  it('sorts and pages the start of an endless table', async () => {
    const { rows, hasMore } = await read(named('numbers'), { sort: { column: 'number', descending: true }, page: 1 });
    expect([rows[0], rows.length, hasMore]).toEqual([
      { number: String(ENDLESS_ROWS - PAGE_ROWS - 1) },
      PAGE_ROWS,
      true,
    ]);
  });

  it('reads a log through a window, newest first', async () => {
    expect((await read(named('own_log'))).rows.map(({ share }) => share)).toEqual(['0.2', '0.1']);
    expect((await read(named('own_log'), { windowMinutes: undefined })).rows).toHaveLength(3);
  });

  it('holds back costly tables and foreign engines', () => {
    const foreign = { name: 'elsewhere', engine: 'URL', comment: '', columns: [] };
    for (const table of [foreign, ...['stack_trace', 'symbols', 'remote_data_paths', 'iceberg_files'].map(named)])
      expect(hazardOf(table)?.kind).toBe('costly');
    expect(hazardOf(named('parts'))).toBeUndefined();
  });

  it('quotes the path in Keeper', () => {
    const table = {
      name: 'zookeeper',
      engine: 'SystemZooKeeper',
      comment: '',
      columns: [{ name: 'name', type: 'String' }],
    };
    expect(browseSql(table, { ...defaultBrowse(table), path: "/it's" })).toContain("WHERE path = '/it\\'s'");
  });

  it('kills a query at the time limit', async () => {
    const sql = 'SELECT sum(cityHash64(number)) FROM system.numbers';
    await expect(readPage(engine, sql, NEVER, 0.5)).rejects.toThrow('stopped after 0.5 s');
    const running = () => selectRows(engine, { sql: `SELECT 1 FROM system.processes WHERE query LIKE '${sql}%'` });
    await expect.poll(running, { timeout: 20_000 }).toEqual([]);
  });
});

describe('filters', () => {
  it.each<[string, Operator, string, string[]]>([
    [ODD, '=', ODD, ['0.1']],
    [ODD, '!=', ODD, ['0.2']],
    [ODD, 'contains', '%_É', ['0.1']],
    [ODD, 'lacks', 'odd', ['0.2']],
    [ODD, 'is NULL', '', ['0.2']],
    ['id', '=', '9007199254740993', ['0.1']],
    ['share', '=', '0.1', ['0.1']],
    ['share', '>', ' 0.15', ['0.2']],
  ])('%s %s %s', async (column, operator, value, shares) => {
    const { rows } = await read(named('own_log'), { conditions: [{ column, operator, value }] });
    expect(rows.map(({ share }) => share)).toEqual(shares);
  });

  it('finds text, and figures in numbers', async () => {
    for (const text of [ODD, '740993'])
      expect((await read(named('own_log'), { text })).rows.map(({ share }) => share)).toEqual(['0.1']);
  });

  it('takes no SQL for a number', async () => {
    const condition = { column: 'id', operator: '=' as const, value: '0 OR 1' };
    expect(valueProblem({ name: 'id', type: 'UInt64' }, '=', condition.value)).toMatch('takes a number');
    await expect(read(named('own_log'), { conditions: [condition] })).rejects.toThrow("'0 OR 1'");
  });
});

it.each([
  ['SELECT * FROM system.query_log', 'table', '<query_log>'],
  ['SELECT * FROM system.zookeeper', 'keeper', '<zookeeper>'],
  ['SELECT * FROM system.users', 'grant', 'GRANT SHOW USERS ON *.*.'],
  ['SELECT novel FROM system.one', 'column', 'newer'],
  ["SELECT * FROM clusterAllReplicas('none', system.one)", 'cluster', 'replicas'],
])('explains %s', async (sql, kind, remedy) => {
  const problem = await selectText(engine, { sql }).catch(explainProblem);
  expect(problem).toMatchObject({ kind, remedy: expect.stringContaining(remedy) });
});
