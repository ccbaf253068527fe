import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startLauncher, type LauncherOptions, type RunningLauncher } from '@/testing/launcher';

const PATIENT = { timeout: 50_000 };

async function start(options?: LauncherOptions): Promise<RunningLauncher> {
  const launcher = await startLauncher(options);
  onTestFinished(() => launcher.stop());
  return launcher;
}

async function ask({ url }: RunningLauncher, body: string, search = ''): Promise<string> {
  return (await fetch(`${url}clickhouse/?${search}`, { method: 'POST', body })).text();
}

function isRunning(pid: number): boolean {
  try {
    return !execFileSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).includes('Z');
  } catch {
    return false;
  }
}

async function startEndlessQuery(launcher: RunningLauncher): Promise<{ answer: Promise<string> }> {
  const sql = 'SELECT count() FROM system.numbers WHERE NOT sleepEachRow(0.1) SETTINGS max_block_size = 1';
  const answer = ask(launcher, sql, 'query_id=endless').catch(String);
  await expect.poll(() => ask(launcher, 'SELECT query_id FROM system.processes'), PATIENT).toContain('endless');
  return { answer };
}

test('the engine comes back after a crash with its tables, and never outlives the launcher', async () => {
  const launcher = await start();
  await ask(launcher, 'CREATE TABLE kept ORDER BY n AS SELECT 42 AS n', 'session_id=s');
  const { answer } = await startEndlessQuery(launcher);
  process.kill(launcher.enginePid(), 'SIGKILL');
  expect(await answer).toContain('The embedded engine stopped (SIGKILL)');
  expect(await ask(launcher, 'SELECT n FROM kept')).toBe('42\n');
  expect(await ask(launcher, 'SELECT 1', 'session_id=s&session_check=1')).toMatch(/^Code: 372\./);

  await startEndlessQuery(launcher);
  const engine = launcher.enginePid();
  process.kill(launcher.pid, 'SIGKILL');
  await expect.poll(() => isRunning(engine), PATIENT).toBe(false);
});

test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])(
  '%s during a query leaves no process, and a folder that opens',
  async (signal) => {
    const launcher = await start();
    await startEndlessQuery(launcher);
    const pids = [launcher.pid, launcher.enginePid()];
    process.kill(launcher.pid, signal);
    await expect.poll(() => pids.filter(isRunning), PATIENT).toEqual([]);
    expect(await ask(await start({ dataDir: launcher.dataDir }), 'SELECT count() FROM shop.products')).toBe('2000\n');
  },
);

test('a taken port, a locked folder and a bad flag each give one line', async () => {
  const { port, dataDir } = await start();
  await expect(start({ port, dataDir })).rejects.toThrow(/code 1: Port \d+ is already in use: .*--port.*\n$/);
  await expect(start({ dataDir })).rejects.toThrow(/code 1: The data folder .* is locked .*--data.*\n$/);
  await expect(start({ dataDir: join(dataDir, 'status') })).rejects.toThrow(/code 1: Cannot write to .*--data.*\n$/);
  await expect(start({ dataDir, port: 70000 })).rejects.toThrow(/code 1: .*A port is a whole number.*\n$/);
});

test("PLANHOUSE_PASSWORD is asked for, in each of ClickHouse's ways", async () => {
  const { url } = await start({ env: { PLANHOUSE_PASSWORD: 'sé:cret' } });
  const status = async (search: string, headers = {}) =>
    (await fetch(`${url}clickhouse/?query=SELECT+1&${search}`, { headers })).status;
  expect(await status('')).toBe(401);
  expect(await status('password=wrong')).toBe(403);
  expect(await status('password=s%C3%A9:cret')).toBe(200);
  expect(await status('', { Authorization: `Basic ${Buffer.from('default:sé:cret').toString('base64')}` })).toBe(200);
  expect(await status('', { 'X-ClickHouse-Key': Buffer.from('sé:cret').toString('latin1') })).toBe(200);
  expect(await (await fetch(`${url}planhouse.json`)).json()).toEqual({ embedded: true, servers: [] });
});

test('beyond loopback the endpoint is off, and no page can be framed', async () => {
  const dataDir = join(tmpdir(), `planhouse-unused-${process.pid}`);
  const { port } = await start({ args: ['--host', '0.0.0.0'], dataDir });
  const get = (path: string) => fetch(`http://127.0.0.1:${port}${path}`);
  expect((await get('/clickhouse/?query=SELECT+1')).status).toBe(403);
  expect(await (await get('/planhouse.json')).json()).toEqual({ embedded: false, servers: [] });
  expect((await get('/')).headers.get('Content-Security-Policy')).toBe("frame-ancestors 'none'");
  expect(existsSync(dataDir)).toBe(false);
});

test('an interrupted first start leaves no half sample, and a dropped sample stays dropped', async () => {
  const dataDir = mkdtempSync(join(tmpdir(), 'planhouse-test-'));
  onTestFinished(() => rmSync(dataDir, { recursive: true, force: true }));
  // With a `test` database of the user's own, only the shop is created.
  const marker = join(dataDir, 'planhouse-sample-installed');
  writeFileSync(marker, '');
  const first = await start({ dataDir });
  await ask(first, 'CREATE DATABASE test');
  await first.stop();
  rmSync(marker);

  const interrupted = spawn(process.execPath, ['bin/planhouse.js', '--no-open', '--port', '0', '--data', dataDir]);
  const closed = once(interrupted, 'close');
  const unfinishedTable = join(dataDir, 'metadata/planhouse_unfinished_shop/customers.sql');
  await expect.poll(() => existsSync(unfinishedTable), { ...PATIENT, interval: 5 }).toBe(true);
  interrupted.kill();
  await closed;

  const second = await start({ dataDir });
  const tables = "SELECT database, count() FROM system.tables WHERE match(database, 'test|shop') GROUP BY database";
  expect(await ask(second, tables)).toBe('shop\t5\n');
  expect(await ask(second, 'SELECT count() FROM shop.customers')).toBe('100000\n');
  await ask(second, 'DROP DATABASE shop');
  await second.stop();
  expect(await ask(await start({ dataDir }), 'EXISTS DATABASE shop')).toBe('0\n');
});
