import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { selectText } from '@/lib/engine/select';
import { inProcessEngine } from '@/testing/in-process-engine';
import { OWN_EXAMPLES } from './own-examples';
import { prepareExample } from './prepare';
import { runExample, runPolicy, type ExampleOutcome } from './run-example';
import { withScratchDatabase } from './scratch';
import { failureCause, judgeOutcome, type Verdict } from './verdict';

const folder = mkdtempSync(join(tmpdir(), 'planhouse-examples-'));
const engine = inProcessEngine(folder);
afterAll(() => {
  engine.close();
  rmSync(folder, { recursive: true, force: true });
});

const ask = async (sql: string): Promise<string> => (await selectText(engine, { sql, format: 'TSV' })).trim();
const run = (sql: string): Promise<ExampleOutcome> => runExample(engine, sql, new AbortController().signal);
const judge = async (sql: string, printed: string): Promise<Verdict> => judgeOutcome(sql, await run(sql), printed);
const scratchNames = (): Promise<string> => ask("SELECT name FROM system.databases WHERE name LIKE 'planhouse%'");

describe('the scratch database', () => {
  test('is dropped after a failure, and so is an abandoned one, but not one that may be in use', async () => {
    const recent = `planhouse_scratch_${Math.floor(Date.now() / 1000)}_0123456789ab`;
    await ask('CREATE DATABASE planhouse_scratch_1700000000_0123456789ab');
    await ask(`CREATE DATABASE ${recent}`);
    const work = withScratchDatabase({ ...engine }, async (scratch) => {
      await selectText(scratch.engine, { sql: 'CREATE TABLE t (a UInt8) ENGINE = Memory' });
      expect(await ask("SELECT database FROM system.tables WHERE name = 't'")).toBe(scratch.database);
      throw new Error('broken');
    });
    await expect(work).rejects.toThrow('broken');
    expect(await scratchNames()).toBe(recent);
    await ask(`DROP DATABASE ${recent}`);
  });

  test('is dropped after a stop', async () => {
    const { error } = await runExample(engine, 'CREATE TABLE t (a UInt8) ENGINE = Memory', AbortSignal.abort());
    expect(error).toEqual(new Error('The example was stopped.'));
    expect(await scratchNames()).toBe('');
  });

  test('keeps examples away from the user’s tables', async () => {
    await ask('CREATE TABLE default.mine ENGINE = Memory AS SELECT 1 AS a');
    const make = 'CREATE TABLE mine ENGINE = Memory AS SELECT 2 AS a';
    expect(await judge(`DROP TABLE IF EXISTS mine; ${make}; SELECT * FROM mine`, '2')).toBe('same');
    for (const sql of ['DROP TABLE default.mine', `${make}; DROP TABLE mine, default.mine`, 'SELECT * FROM mine']) {
      expect(await judge(sql, '')).toBe('fails');
    }
    expect(await ask('SELECT * FROM default.mine')).toBe('1');
  });
});

test.each([
  ['SELECT EXTRACT(DAY FROM d) FROM (SELECT today() AS d), system.one', { when: 'auto', needsScratch: false }],
  ['WITH t AS (SELECT 1) SELECT * FROM t', { when: 'auto', needsScratch: true }],
  ['SELECT 1 SETTINGS max_memory_usage = 0', { when: 'click', needsScratch: true }],
  ['SET max_threads = 1', { when: 'click', needsScratch: true }],
  ['SELECT * FROM test.hits', { when: 'click', needsScratch: false }],
  ['SELECT * FROM test.hits, shop.orders JOIN mine USING id', { when: 'click', needsScratch: true }],
  ['SELECT * FROM sales.hits', { when: 'never', reason: 'reads a table that it does not create (sales.hits)' }],
])('the policy for %s', (sql, policy) => {
  expect(runPolicy(sql)).toEqual(policy);
});

test('an endless result ends at the row limit', async () => {
  const { error } = await run('SELECT * FROM system.numbers');
  expect(failureCause(error)).toBe('needs more than an example’s limits allow');
});

test.each([
  ["SELECT [1, 2], NULL, 'a b'", '┌─x──────┬─y────┬─z───┐\n│ [1, 2] │ ᴺᵁᴸᴸ │ a b │\n└────────┴──────┴─────┘', 'same'],
  ['SELECT 1, NULL', 'Row 1:\n──────\nx: 1\ny: \\N', 'same'],
  ['SELECT 1, 23', '12\t3', 'differs'],
  ['SELECT 9007199254740993', '9007199254740992', 'differs'],
  ['SELECT 1 / 3', '0.33333334', 'rounded'],
  ['SELECT arrayJoin([1, 2])', '2\n1', 'reordered'],
  ['SELECT today()', '2001-01-01', 'varies'],
  ['SELECT intDiv(1, 0)', 'Code: 153. DB::Exception: Division by zero', 'failsAsPrinted'],
  ['SELECT intDiv(1, 0)', '0', 'fails'],
])('%s against %j is %s', async (sql, printed, verdict) => {
  expect(await judge(sql, printed)).toBe(verdict);
});

test('an example gets the set-up that it needs, and no other', async () => {
  const [first, second, third] = [
    'CREATE TABLE db.a (n UInt8) ENGINE = Memory;\nINSERT INTO db.a VALUES (4)\nSELECT n FROM db.a',
    'SELECT n + 1 FROM a',
    'abs(-1)',
  ].map((query) => ({ title: '', query, response: '' }));
  expect(await judge(prepareExample(second!, [first!]), '5')).toBe('same');
  expect(prepareExample(third!, [first!, second!])).toBe('SELECT abs(-1)');
});

test.each([...OWN_EXAMPLES])('our example of %s calls it and runs', async (name, sql) => {
  expect(sql).toContain(`${name}(`);
  expect(await run(sql)).toEqual({ answers: [expect.anything()] });
});
