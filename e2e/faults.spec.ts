/** What goes wrong around a page. workspace.spec.ts has the faults of its storage, and closing it in mid-edit. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { CONNECTION_SETTING } from '@/lib/launcher/engine/messages';
import { startLauncher } from '@/testing/launcher';
import { memoryBytes } from '@/testing/page-memory';
import { expect, test, Workbench } from './fixtures';

/** Runs for ever, and takes no processor time. */
const endless = (name: string) =>
  `SELECT sum(sleepEachRow(0.1)) AS ${name} FROM system.numbers SETTINGS max_block_size = 1`;
const running = (name: string) =>
  `SELECT count() FROM system.processes WHERE query LIKE 'SELECT sum(sleepEachRow(0.1)) AS ${name}%'`;
const editorText = (page: Page) => page.locator('.monaco-editor .view-lines');

function watchSessions(page: Page): Set<string> {
  const ids = new Set<string>();
  page.on('request', (request) => {
    const id = new URL(request.url()).searchParams.get('session_id');
    if (id) ids.add(id);
  });
  return ids;
}

test('the engine is killed during a query', async ({ page, workbench, launcher, sql }) => {
  await workbench.run('CREATE TABLE fault_kept ORDER BY n AS SELECT 42 AS n; SET max_threads = 1');
  await workbench.start(endless('killed'));
  await expect.poll(() => sql(running('killed'))).toBe('1');
  process.kill(launcher.enginePid(), 'SIGKILL');
  await expect(workbench.alert).toContainText('The embedded engine stopped (SIGKILL) and is starting again');
  await expect(editorText(page)).toContainText('AS killed');

  await workbench.run('SELECT n FROM fault_kept');
  await expect(workbench.alert).toContainText(/session has ended.*SET max_threads = 1/s);
  await workbench.button('Run').click();
  await expect(workbench.cells).toHaveText(['42']);
});

test('the engine is killed during an import', async ({ page, workbench, launcher, sql }) => {
  await sql('CREATE TABLE fault_import ORDER BY n AS SELECT 7 AS n');
  const buffer = Buffer.from('n\n1\n2\n3\n');
  await workbench.page.getByLabel('Import file').setInputFiles({ name: 'fault_import.csv', mimeType: '', buffer });
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('checkbox', { name: /Replace/ }).check();

  // A halted engine holds the rows' request open until it is killed.
  const engine = launcher.enginePid();
  const halt = (route) => (process.kill(engine, 'SIGSTOP'), route.continue());
  await page.route(/query=INSERT/, halt, { times: 1 });
  await workbench.button('Import').click();
  await expect.poll(() => readdirSync(join(launcher.dataDir, 'planhouse-scratch'))).toHaveLength(1);
  await expect(dialog.getByRole('progressbar')).toBeVisible();
  await page.request.get('/clickhouse/ping');
  process.kill(engine, 'SIGKILL');

  await expect(dialog.getByRole('alert')).toContainText(/The embedded engine stopped.*Nothing was imported/s);
  await expect(workbench.button('Import')).toBeEnabled();
  expect(await sql('SELECT n FROM fault_import')).toBe('7');
  expect(await sql("SELECT count() FROM system.tables WHERE startsWith(name, '_planhouse_import')")).toBe('0');
  await workbench.button('Import').click();
  await expect(dialog).toBeHidden();
  expect(await sql('SELECT sum(n) FROM fault_import')).toBe('6');
});

test('the launcher is restarted under an open page', async ({ page }) => {
  const first = await startLauncher();
  let second;
  try {
    const workbench = new Workbench(page);
    await workbench.open(first.url);
    await workbench.run('CREATE TABLE kept ORDER BY n AS SELECT 42 AS n');
    await workbench.start(endless('cut'));
    await expect.poll(() => first.ask(running('cut'))).toBe('1');
    process.kill(first.pid, 'SIGKILL');
    await expect(workbench.alert).toContainText('Check that Planhouse is still running');
    await expect(workbench.button('Connection: Local, Engine unavailable')).toBeVisible();
    await workbench.setSql('SELECT n FROM kept');
    // The viewer's code has not been loaded yet either.
    await workbench.tab('Plan').click();
    await expect(workbench.alert).toContainText('could not be loaded');

    second = await startLauncher({ port: first.port, dataDir: first.dataDir });
    await expect(page.getByRole('button', { name: /^Connection: Local, ClickHouse/ })).toBeVisible();
    await workbench.button('Run').click();
    await expect(workbench.cells).toHaveText(['42']);
    await workbench.tab('Plan').click();
    await expect(page.locator('[data-step="ReadFromMergeTree"]')).toBeVisible();
  } finally {
    await second?.stop();
    await first.stop();
  }
});

test('a closed page leaves no session behind', async ({ page, workbench, sql }) => {
  const sessions = watchSessions(page);
  await workbench.run('CREATE TEMPORARY TABLE mine AS SELECT 1');
  await workbench.button('New tab').click();
  await workbench.start(endless('orphan'));
  await expect.poll(() => sql(running('orphan'))).toBe('1');
  await page.close({ runBeforeUnload: true });

  await expect.poll(() => sql(running('orphan'))).toBe('0');
  expect(sessions.size).toBe(2);
  for (const session_id of sessions) {
    await expect.poll(() => sql('SELECT 1', { session_id, session_check: '1' }).catch(String)).toContain('NOT_FOUND');
  }
});

test('a query runs out of memory', async ({ workbench }) => {
  await workbench.run('CREATE TEMPORARY TABLE mine AS SELECT 42 AS n');
  await workbench.run('SELECT length(groupArray(number)) FROM numbers(1e10) SETTINGS max_memory_usage = 50000000');
  await expect(workbench.alert).toContainText('Memory limit exceeded');
  await workbench.run('SELECT n FROM mine');
  await expect(workbench.cells).toHaveText(['42']);
});

test('with 50 queries in the engine and 50 tabs running, Stop does not wait for any', async ({
  page,
  workbench,
  sql,
}) => {
  await page.setViewportSize({ width: 800, height: 500 });
  const others = Array.from({ length: 50 }, () => sql(endless('other')).catch(String));
  try {
    await expect.poll(() => sql(running('other'))).toBe('50');
    await workbench.start(endless('mine'));
    const polled = new Set();
    page.on('request', (request) => request.postData()?.includes('read_rows') && polled.add(request.postData()));
    for (let tab = 1; tab < 50; tab++) {
      await workbench.button('New tab').dispatchEvent('click');
      await workbench.start(endless('tab'));
    }
    await expect.poll(() => sql(running('tab'))).toBe('4');
    expect(polled.size).toBe(5);

    await workbench.button('Stop').click();
    await expect(workbench.status).toContainText('Stopped');
    await page.getByRole('tablist', { name: 'Queries' }).getByRole('tab').first().click();
    await workbench.button('Stop').click();
    await expect(workbench.status).toContainText('Stopped');
    const counts = () => Promise.all(['mine', 'tab', 'other'].map((name) => sql(running(name))));
    await expect.poll(counts).toEqual(['0', '5', '50']);
  } finally {
    await page.close();
    await sql("KILL QUERY WHERE query LIKE 'SELECT sum(sleepEachRow%' ASYNC");
    await Promise.all(others);
  }
});

test('200 runs grow neither the page nor the engine’s sessions', async ({ page, workbench, sql }) => {
  test.setTimeout(180_000);
  await page.setViewportSize({ width: 800, height: 500 });
  const sessions = watchSessions(page);
  const devtools = await page.context().newCDPSession(page);
  // Each result is 300 KB, and says which run gave it.
  await workbench.run('CREATE TEMPORARY TABLE rows AS SELECT randomPrintableASCII(100) AS text FROM numbers(2500)');
  await workbench.setSql('SELECT now64(9), text FROM rows');
  const measureAfter = async (runs: number) => {
    await workbench.button('Run').evaluate(async (button: HTMLElement, count) => {
      const shown = () => document.querySelector('[role=gridcell]')?.textContent;
      for (let run = 0; run < count; run++) {
        const before = shown();
        button.click();
        do await new Promise(requestAnimationFrame);
        while (!shown() || shown() === before || button.ariaDisabled === 'true');
      }
    }, runs);
    const bytes = await memoryBytes(page);
    // The engine numbers its connections as it opens them, and a new session opens one.
    const probe = { session_id: `probe-${runs}`, close_session: '1' };
    const connections = Number(await sql(`SELECT getSetting('${CONNECTION_SETTING}')`, probe));
    return { bytes, connections, ...(await devtools.send('Memory.getDOMCounters')) };
  };

  const before = await measureAfter(20);
  const after = await measureAfter(200);
  // History and compiled code do grow a little. One result in ten that was not let go would be too much.
  expect(after.bytes - before.bytes).toBeLessThan(5_000_000);
  expect(after.nodes - before.nodes).toBeLessThan(200);
  expect(after.jsEventListeners - before.jsEventListeners).toBeLessThan(50);
  expect(after.connections - before.connections).toBeLessThan(10);
  expect(sessions.size).toBe(1);
});
