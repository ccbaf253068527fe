import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { startStaticHost, type StaticHost } from '@/testing/static-host';
import { expect, test, Workbench } from './fixtures';

let host: StaticHost;
test.beforeAll(async () => {
  host = await startStaticHost();
});
test.afterAll(() => host.stop());

test('the export has no file over 25 MB, and is not written among other files', () => {
  const paths = readdirSync(host.folder, { recursive: true, encoding: 'utf8' });
  expect(paths).toContain('index.html');
  expect(paths.filter((path) => statSync(join(host.folder, path)).size > 25_000_000)).toEqual([]);

  const parent = join(host.folder, '..');
  const refused = spawnSync(process.execPath, ['bin/planhouse.js', 'export', parent], { encoding: 'utf8' });
  expect([refused.status, refused.stderr]).toEqual([1, expect.stringMatching(/^.* holds other files: .*\n$/)]);
  expect(readdirSync(parent)).toEqual(['planhouse']);
});

test('under a sub-path, every page opens, by its address and from the rail without a reload', async ({ page }) => {
  await page.goto(`${host.url}plan/`);
  await page.getByRole('textbox', { name: 'Paste a plan' }).fill('Expression\n  ReadFromMergeTree (a.b)');
  await page.getByRole('button', { name: 'Show plan' }).click();
  await expect(page.locator('[data-step]')).toHaveCount(2);
  await page.evaluate(() => Object.assign(window, { notReloaded: true }));

  const links = await page.getByRole('navigation', { name: 'Pages' }).getByRole('link').all();
  const addresses = [];
  for (const link of links.toReversed()) {
    await link.click();
    await expect(link).toHaveAttribute('aria-current', 'page');
    addresses.push(page.url());
  }
  await new Workbench(page).editorReady();
  expect(await page.evaluate(() => 'notReloaded' in window)).toBe(true);

  for (const address of addresses) {
    expect(address).toContain(host.url);
    await page.goto(address);
    await expect(async () => {
      await page.keyboard.press('ControlOrMeta+K');
      await expect(page.getByRole('dialog', { name: 'Command palette' })).toBeVisible({ timeout: 2000 });
    }).toPass();
  }
  expect(host.missing).toEqual([]);
});

test('the policy stops a script that is not the page’s own, on every page', async ({ browser, launcher }) => {
  // A context of its own, since the shared one fails a test for what this one does on purpose.
  const page = await browser.newPage();
  const pages = readdirSync(host.folder, { recursive: true, encoding: 'utf8' }).filter((path) =>
    path.endsWith('.html'),
  );
  for (const address of pages.flatMap((path) =>
    [host.url, launcher.url].map((root) => root + path.replace('index.html', '')),
  )) {
    await page.goto(address, { waitUntil: 'domcontentloaded' });
    const hasRun = await page.evaluate(() => {
      document.body.append(Object.assign(document.createElement('script'), { text: 'window.injected = true' }));
      return 'injected' in window;
    });
    expect(hasRun, address).toBe(false);
  }
  expect(pages).toContain('plan/index.html');
  await page.close();
});

test('a link made on the launcher shows its rows on the exported site, and gives the same when run', async ({
  page,
  workbench,
  browser,
}) => {
  test.setTimeout(240_000);
  await workbench.run('SELECT category, count(), max(price) FROM shop.products GROUP BY category ORDER BY category');
  await expect(workbench.cells).toHaveCount(24);
  const rows = await workbench.cells.allTextContents();
  await workbench.button('Share').click();
  await page.getByRole('checkbox', { name: 'first rows' }).check();
  const { hash } = new URL(await page.getByRole('textbox', { name: 'Share link' }).inputValue());

  const recipient = new Workbench(await browser.newPage());
  const downloads = [];
  recipient.page.context().on('request', (request) => request.url().endsWith('.bin') && downloads.push(request.url()));
  await recipient.open(host.url + hash);
  await expect(recipient.cells).toHaveText(rows);
  const snapshot = recipient.page.getByText(/^Snapshot of/);
  await expect(snapshot).toBeVisible();
  expect(downloads).toEqual([]);

  await recipient.button('Run').click();
  await expect(recipient.status).toContainText('8 rows', { timeout: 90_000 });
  await expect(snapshot).toHaveCount(0);
  await expect(recipient.cells).toHaveText(rows);

  // This host sends no isolation headers, so the lesson on plans has to ask for threads.
  await recipient.page.goto(`${host.url}learn/?lesson=fast`);
  await Promise.all([recipient.page.waitForEvent('load'), recipient.button('Turn on threads').click()]);
  expect(await recipient.page.evaluate(() => crossOriginIsolated)).toBe(true);
  await recipient.page.close();
});
