import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startLauncher, type RunningLauncher } from '@/testing/launcher';

const folder = mkdtempSync(join(tmpdir(), 'planhouse-files-'));
const FILES = {
  'my prices.csv': 'id;price\n007;1,50\n',
  'my prices.json': '{"id": "other"}',
  'days.csv': 'day\n01/02/2024\n',
  'query.sql': 'SELECT 1',
};
const headers = { 'X-ClickHouse-Key': 'secret' };
let launcher: RunningLauncher;

beforeAll(async () => {
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  const args = Object.keys(FILES).map((name) => join(folder, name));
  launcher = await startLauncher({ args, env: { PLANHOUSE_PASSWORD: 'secret' } });
}, 120_000);
afterAll(() => launcher.stop().finally(() => rmSync(folder, { recursive: true })));

const ask = (path: string, init: RequestInit = {}) => fetch(launcher.url + path, { headers, ...init });

test('data is a table by the ready line, and a second file does not replace it', async () => {
  const select = async (body: string) => (await ask('clickhouse/', { method: 'POST', body })).text();
  expect(await select('SELECT * FROM my_prices')).toBe('007\t1.5\n');
  expect(await select('SHOW TABLES')).toBe('my_prices\n');
});

test('the other files are served once, behind the guards and the password', async () => {
  const claim = (init?: RequestInit) => ask('planhouse-files/claim', { method: 'POST', ...init });
  expect((await claim({ headers: {} })).status).toBe(401);
  expect((await claim({ headers: { ...headers, Origin: 'http://other.example' } })).status).toBe(403);
  expect(await (await claim()).json()).toEqual([
    { id: 1, name: 'my prices.json' },
    { id: 2, name: 'days.csv' },
    { id: 3, name: 'query.sql' },
  ]);
  expect(await (await claim()).json()).toEqual([]);
  expect((await ask('planhouse-files/3', { headers: {} })).status).toBe(401);
  expect(await (await ask('planhouse-files/3')).text()).toBe('SELECT 1');
  for (const name of ['3', '0', '4', 'query.sql']) expect((await ask(`planhouse-files/${name}`)).status).toBe(404);
});

test.each([
  [join(folder, 'missing.csv'), 'there is no such file'],
  [folder, 'it is not a regular file'],
])('a file that cannot be read ends the command with one line', async (path, reason) => {
  await expect(startLauncher({ args: [path], dataDir: join(folder, 'data') })).rejects.toThrow(
    new Error(`planhouse ended with code 1: Cannot open ${path}: ${reason}.\n`),
  );
});
