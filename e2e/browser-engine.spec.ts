import { buildSync } from 'esbuild';
import { WELCOME_SQL } from '@/lib/workspace/welcome';
import { CHDB_CONTRACT } from '@/testing/chdb-contract';
import { startStaticHost, type StaticHost } from '@/testing/static-host';
import { expect, test, Workbench } from './fixtures';

let host: StaticHost;
test.beforeAll(async () => {
  host = await startStaticHost();
});
test.afterAll(() => host.stop());
test.describe.configure({ timeout: 180_000 });

/** A script that gives a page under `root` the engine and the contract, as `under`. */
function testBundle(root: string): string {
  const contents = `
    export { CHDB_CONTRACT } from '@/testing/chdb-contract';
    export { CONTRACT } from '@/testing/contract';
    export { browserEngine } from '@/lib/engine/browser/page-engine';`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: '.' },
    define: { TURBOPACK_CHUNK_BASE_PATH: JSON.stringify(`${new URL(root).pathname}_next/`) },
    globalName: 'globalThis.under',
    bundle: true,
    write: false,
  });
  return outputFiles[0]!.text;
}

for (const build of ['threaded', 'single-threaded']) {
  test(`the ${build} build keeps the engine's contract`, async ({ page, launcher }) => {
    const root = build === 'threaded' ? launcher.url : host.url;
    await page.goto(`${root}engine/manifest.json`);
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(build === 'threaded');
    await page.evaluate(testBundle(root));
    for (const [name, { expected }] of Object.entries(CHDB_CONTRACT)) {
      await test.step(name, async () => {
        const actual = await page.evaluate(`under.CHDB_CONTRACT[${JSON.stringify(name)}].run(under.browserEngine)`);
        expect.soft(actual, name).toEqual(expected);
      });
    }
    const breaches = await page.evaluate(`(async () => {
      const breaches = [];
      for (const { name, run } of under.CONTRACT) {
        const verdict = await run(under.browserEngine).catch(String);
        if (verdict) breaches.push([name, verdict]);
      }
      return breaches;
    })()`);
    expect(breaches).toEqual([]);
  });
}

test('on a static host it downloads when asked, survives a cut download and a crash, and is cached', async ({
  page,
  context,
}) => {
  const parts: string[] = [];
  context.on('request', (request) => request.url().endsWith('.bin') && parts.push(request.url()));
  const workbench = new Workbench(page);
  await workbench.open(host.url);
  await expect(page.getByRole('button', { name: /^Start \([\d.]+ Mi?B download\)$/ })).toBeVisible();
  await expect(workbench.button('Connection: In-browser, Not started')).toBeVisible();
  await workbench.setSql('SELECT toStartOfMo');
  await page.keyboard.press('Control+Space');
  await expect(page.locator('.suggest-widget')).toContainText('toStartOfMonth');
  await page.keyboard.press('Escape');
  expect(parts).toEqual([]);

  await context.route('**/*.bin', (route) => route.fulfill({ body: 'cut' }), { times: 1 });
  await workbench.run('SELECT 1');
  await expect(workbench.alert).toContainText('could not be downloaded: the download was cut short');
  await workbench.button('Try again').first().click();
  await expect(page.getByRole('progressbar', { name: 'In-browser engine' })).toBeVisible();
  await workbench.run(WELCOME_SQL);
  await expect(workbench.status).toContainText('12 rows');
  await expect(page.getByRole('treeitem', { name: /shop/ })).toBeVisible({ timeout: 60_000 });

  const buffer = Buffer.from('id,city\n007,Köln\n');
  await page.getByLabel('Import file').setInputFiles({ name: 'cities.csv', mimeType: 'text/csv', buffer });
  await page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await workbench.run('CREATE DATABASE own; CREATE TABLE own.copy AS SELECT * FROM cities; SELECT * FROM own.copy');
  await expect(workbench.cells).toHaveText(['007', 'Köln']);
  await workbench.run('CREATE DATABASE mine ENGINE = Atomic');
  await expect(workbench.alert).toContainText('This needs threads');

  // A Buffer table starts a background pool, and without threads the engine aborts.
  await workbench.run('CREATE TABLE crash AS cities ENGINE = Buffer(default, cities, 1, 1, 1, 1, 1, 1, 1)');
  await expect(workbench.alert).toContainText('These tables are gone: default.cities, own.copy.');
  await workbench.run('SELECT count() FROM shop.products');
  await expect(workbench.cells).toHaveText(['2000']);

  await page.reload();
  await expect(workbench.button('Start')).toBeVisible();
  const fetched = parts.length;
  await workbench.button('Start').click();
  await expect.poll(() => page.workers().length, { timeout: 60_000 }).toBeGreaterThan(0);
  expect(parts).toHaveLength(fetched);
});

test('the launcher offers it as a connection, and a browser that cannot run it is told why', async ({ page }) => {
  await page.addInitScript(() => (WebAssembly.validate = () => false));
  const workbench = new Workbench(page);
  await workbench.open();
  await page.getByRole('button', { name: /^Connection: Local/ }).click();
  await page.getByRole('menu').getByText('In-browser').click();
  await expect(page.getByText('ClickHouse cannot run here')).toBeVisible();
  await workbench.run('SELECT 1');
  await expect(workbench.alert).toContainText('This browser lacks 64-bit WebAssembly memory');
});
