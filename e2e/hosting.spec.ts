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
  await page.route('**/*.js', (route) => route.abort());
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

test('a link made on the launcher runs on the exported site, and so do the reference and the lessons', async ({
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
  await page.close();

  // A fresh profile. Starting its engine is slow, so one start serves all the steps.
  const site = await browser.newPage();
  const recipient = new Workbench(site);
  const downloads = [];
  site.context().on('request', (request) => request.url().endsWith('.bin') && downloads.push(request.url()));
  const goTo = (name: string) => site.getByRole('navigation', { name: 'Pages' }).getByRole('link', { name }).click();
  const example = site.getByRole('figure').first();
  const exercise = site.getByRole('region', { name: 'Unwrap the key' });
  const check = async (verdict: string) => {
    await exercise.getByRole('textbox').fill('SELECT sum(ms) FROM hits WHERE site = 3');
    await exercise.getByRole('button', { name: 'Check' }).click();
    await expect(exercise.getByRole('status', { name: 'Verdict' })).toContainText(verdict, { timeout: 90_000 });
  };

  await test.step('nothing is downloaded to read', async () => {
    await site.goto(`${host.url}functions/?name=toStartOfDay`);
    await expect(example).toContainText(/2023-04-21 00:00:00.*Press Run for the live answer/s);
    await recipient.open(host.url + hash);
    await expect(recipient.cells).toHaveText(rows);
    await expect(site.getByText(/^Snapshot of/)).toBeVisible();
    expect(downloads).toEqual([]);
  });

  await test.step('Run gives the snapshot’s rows', async () => {
    await recipient.button('Run').click();
    await expect(recipient.status).toContainText('8 rows', { timeout: 90_000 });
    await expect(site.getByText(/^Snapshot of/)).toHaveCount(0);
    await expect(recipient.cells).toHaveText(rows);
  });

  await test.step('examples are live, and can be stepped through', async () => {
    await goTo('Functions');
    await example.getByRole('textbox').fill('SELECT arraySum(range(5))');
    await expect(example.getByRole('gridcell')).toHaveText(['10']);
    await example.getByRole('button', { name: 'Step through' }).click();
    await expect(site.getByRole('list', { name: 'Steps' })).toContainText('[0,1,2,3,4]');
    await site.keyboard.press('Escape');
    await example
      .getByRole('textbox')
      .fill('CREATE TABLE t ENGINE = MergeTree ORDER BY a AS SELECT 7 a; SELECT a FROM t');
    await example.getByRole('button', { name: 'Run', exact: true }).click();
    await expect(example.getByRole('gridcell')).toHaveText(['7']);
    await expect(example).toContainText('Memory tables stood in');
    await example.getByRole('textbox').fill("SELECT count() FROM system.databases WHERE name LIKE 'planhouse%'");
    await expect(example.getByRole('gridcell')).toHaveText(['0']);
  });

  await test.step('an answer is checked, and judging speed asks for threads', async () => {
    await goTo('Learn');
    await site.getByRole('navigation', { name: 'Lessons' }).getByRole('link', { name: /fast/ }).click();
    await check('no granules to count');
    await Promise.all([site.waitForEvent('load'), recipient.button('Turn on threads').first().click()]);
    await check('the same rows from 13 granules instead of 100');
  });
  await site.close();
});
