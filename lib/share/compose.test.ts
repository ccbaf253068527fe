import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { HttpEngine } from '@/lib/engine/http-engine';
import { analyzePlan } from '@/lib/plan/analyze';
import { listSteps } from '@/lib/plan/steps';
import { createResult, readResult } from '@/lib/result/read-result';
import type { TableResult } from '@/lib/result/table-result';
import { startLauncher, type RunningLauncher } from '@/testing/launcher';
import { composeLink, type Shareable, type ShareChoices } from './compose';
import type { StoredSnapshot } from './content';
import { decodeLink, encodeLink } from './link';
import { receiveLink } from './receive';

const ALL = { masksSecrets: true, maxRows: 10, plan: true, comparison: true };
const send = (source: Shareable, choices: ShareChoices = ALL) => decodeLink(encodeLink(composeLink(source, choices)));

describe('on the real engine', () => {
  let launcher: RunningLauncher;
  const engine = new HttpEngine({ url: () => `${launcher.url}clickhouse/`, unreachableRemedy: '' });
  beforeAll(async () => void (launcher = await startLauncher()), 120_000);
  afterAll(() => launcher.stop());

  async function run(
    sql: string,
    params?: Record<string, string>,
  ): Promise<Required<Pick<Shareable, 'sql' | 'rows' | 'plan'>>> {
    const response = await engine.execute({ sql, params });
    const result = createResult(response, sql) as TableResult;
    await readResult(result, response);
    return { sql, rows: { sql, result }, plan: await analyzePlan({ engine, sql, params, sessionId: 'links' }) };
  }

  test('values, totals and a measured plan arrive as they were', async () => {
    const source = await run(`SELECT number AS n, unhex('ff0a09') AS bytes, [NULL, 'it''s'] AS list, max(bitNot(n))
      FROM numbers(30) GROUP BY n WITH TOTALS ORDER BY n SETTINGS extremes = 1`);
    const { rows, plan } = receiveLink(send(source)).snapshot!;
    const lines = ({ summaryRows }: TableResult) => [0, 9, ...summaryRows.map(({ line }) => line)];
    const [sent, got] = [source.rows.result, rows!.result];
    expect([got.rowCount, rows!.rowCount, got.summaryRows.length, got.columns]).toEqual([10, 30, 3, sent.columns]);
    expect(got.rawFields(lines(got))).toEqual(sent.rawFields(lines(sent)));
    expect(plan!.summary!.readRows).toMatchObject({ value: 30 });
    expect(plan).toEqual(source.plan);
    expect(listSteps(plan!.root).some(({ figures }) => figures)).toBe(true);
    expect(send(source, { masksSecrets: true })).toEqual({ sql: source.sql });
  }, 60_000);

  test('a secret is in no column name, value, chart or plan', async () => {
    const params = { k: 'hunter3hunter3hu' };
    const source = await run(
      `SELECT encrypt('aes-128-ecb', toString(number), 'hunter2hunter2hu'), {k:String} AS echo
      FROM numbers(3) WHERE encrypt('aes-128-ecb', toString(number), {k:String}) != ''`,
      params,
    );
    const column = "f('hunter2hunter2hu')";
    const whole: Shareable = {
      ...source,
      params,
      chart: { kind: 'bar', x: column, y: [column] },
      renderings: { [column]: { as: 'hex' } },
      comparison: { before: source, after: source },
    };
    expect(JSON.stringify(send(whole))).not.toContain('hunter');
    expect(send(whole, { ...ALL, masksSecrets: false }).snapshot!.rows!.tsv).toContain('hunter3');
  }, 60_000);
});

describe('a hostile snapshot is left out, and the SQL still opens', () => {
  const rows = (tsv: string) => ({ rows: { sql: '', tsv, rowCount: 1 } });
  const plan = (Plan: object) => ({ plan: { json: JSON.stringify([{ Plan }]) } });
  const step = { 'Node Type': 'Union' };
  test.each<[string, Partial<StoredSnapshot>]>([
    ['do not fit', rows('a\tb\nInt8\tInt8\n1\n')],
    ['1,000 rows', rows(`a\nInt8\n${'1\n'.repeat(500_000)}`)],
    ['2,000 columns', rows(`${'a\t'.repeat(3000)}a\n${'Int8\t'.repeat(3000)}Int8\n`)],
    ['nested too deeply', { plan: { json: '['.repeat(50_000) + ']'.repeat(50_000) } }],
    ['2,000 steps', plan({ ...step, Plans: Array(2001).fill(step) })],
    ['too large', plan({ ...step, Keys: Array(9000).fill('a') })],
    ['not a ClickHouse plan', plan({})],
  ])('%s', (message, snapshot) => {
    expect(receiveLink({ sql: 'SELECT 1', snapshot: { takenAt: 0, ...snapshot } })).toMatchObject({
      tab: { sql: 'SELECT 1' },
      snapshot: undefined,
      problems: [expect.stringContaining(message)],
    });
  });
});

test('only settings come through as settings', () => {
  const names = ['query', 'USER', 'database', 'session_id', 'param_a', 'a&b', 'a b', '', 'max_threads'];
  const settings = Object.fromEntries(names.map((name) => [name, '1']));
  expect(receiveLink({ sql: '', settings }).tab.settings).toEqual({ max_threads: '1' });
});
