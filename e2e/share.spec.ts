import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { pack } from '@/lib/share/envelope';
import { decodeLink, encodeLink } from '@/lib/share/link';
import { expect, test, Workbench } from './fixtures';

const FROZEN = JSON.parse(readFileSync('lib/share/version-1.fixture.json', 'utf8')) as Record<string, string>;
const shareLink = (page: Page) => page.getByRole('textbox', { name: 'Share link' });
const editor = (page: Page) => page.locator('.monaco-editor .view-lines');

/** Everything that the page sends to the engine from now on. */
function watchEngine(page: Page): string[] {
  const sent: string[] = [];
  page.on('request', (it) => it.url().includes('/clickhouse/') && sent.push(`${it.url()} ${it.postData()}`));
  return sent;
}

test('rows, plan and comparison reach a recipient who has no engine', async ({ workbench, page, browser }) => {
  await workbench.setSql('SELECT count() FROM shop.orders');
  await workbench.button('Share').click();
  await expect(page.getByRole('checkbox')).toHaveCount(1);
  await page.keyboard.press('Escape');
  await workbench.tab('Plan').click();
  await workbench.button('Pin').click();
  await workbench.run('SELECT number * 7 AS sevens FROM numbers(250)');
  await workbench.tab('Plan').click();
  await workbench.button('Compare').click();
  await workbench.tab('Result').click();
  await workbench.button('Share').click();
  for (const name of ['first rows', 'The plan', 'The comparison']) await page.getByRole('checkbox', { name }).check();
  const link = await shareLink(page).inputValue();
  await expect(page.getByRole('dialog')).toContainText(`${link.length.toLocaleString('en')} characters`);
  await page.keyboard.press('Escape');
  await workbench.setSql('SELECT 2');
  await workbench.button('Share').click();
  await expect(page.getByRole('checkbox')).toHaveCount(1);

  const other = new Workbench(await browser.newPage());
  await other.page.route('**/clickhouse/**', (route) => route.abort());
  await other.open(link);
  await expect(other.cells.nth(2)).toHaveText('14');
  await expect(other.page.getByText(/^Snapshot of .*ClickHouse \d+\.\d+.*first 100 of 250 rows/)).toBeVisible();
  await other.tab('Plan').click();
  await expect(other.page.getByRole('region', { name: 'Comparison' })).toContainText('shop.orders');
  await other.page.getByRole('radio', { name: 'Plan alone' }).click();
  await expect(other.page.locator('[data-step="ReadFromSystemNumbers"]')).toBeVisible();

  await other.page.unroute('**/clickhouse/**');
  await other.page.reload();
  await expect(other.grid).toHaveAttribute('aria-rowcount', '101');
  await expect(other.page.getByRole('tab', { name: /numbers/ })).toHaveCount(1);
  await expect(other.page.getByRole('tab', { name: /Summer revenue/ })).toHaveCount(1);
  await other.button('Run').click();
  await expect(other.grid).toHaveAttribute('aria-rowcount', '251');
  await expect(other.page.getByText(/^Snapshot of/)).toHaveCount(0);
  await other.page.close();
});

test('no link sends anything, whatever its view, settings or flags', async ({ page }) => {
  const sent = watchEngine(page);
  const workbench = new Workbench(page);
  const play = Buffer.from("SELECT {who:String} || ' é marker'").toString('base64');
  await workbench.open(`/?run=1&user=mallory&url=/elsewhere/&param_who=Zo%C3%AB#${play}`);
  await expect(editor(page)).toContainText('é marker');
  await expect(page.getByRole('textbox', { name: /who/ })).toHaveValue('Zoë');
  expect(page.url()).not.toMatch(/[?#]/);

  for (const view of ['pipeline', 'plan'] as const) {
    const settings = { max_threads: '3', database: 'marker', 'a&query': 'marker' };
    const fragment = encodeLink({ sql: `SELECT getSetting('max_threads') AS marker_${view}`, view, settings });
    await page.evaluate((hash) => void (location.hash = hash), fragment);
    await expect(page.getByText(`No ${view} yet`)).toBeVisible();
  }
  await expect(page.getByRole('group', { name: 'Settings from the link' })).toContainText('max_threads = 3');
  await expect(workbench.alert).toContainText('not settings: database, a&query');
  // A name is marked only after the editor's check has passed over the text.
  await page.evaluate((hash) => void (location.hash = hash), encodeLink({ sql: 'SELECT markerOfNothing(1)' }));
  await expect(page.locator('.squiggly-error')).toBeVisible();
  expect(sent.join()).not.toMatch(/marker|mallory|EXPLAIN/);

  await page
    .getByRole('tab', { name: /getSetting/ })
    .last()
    .click();
  await expect(editor(page)).toContainText('marker_plan');
  await workbench.button('Run').click();
  await expect(workbench.cells).toHaveText(['3']);
});

test('bad links say why, and hostile snapshots leave the page alive', async ({ workbench, page }) => {
  const open = (hash: string) => page.evaluate((text) => void (location.hash = text), hash);
  const withSnapshot = (snapshot: object) => `v1.${pack(JSON.stringify({ sql: 'SELECT 1', snapshot }))}`;
  const rows = (tsv: string) => withSnapshot({ takenAt: 0, rows: { sql: 'SELECT 1', tsv, rowCount: 1 } });
  for (const [hash, message] of [
    [FROZEN.full!.slice(0, -9), 'cut off'],
    [`${FROZEN.full!.slice(0, 40)}AAAA${FROZEN.full!.slice(44)}`, 'damaged'],
    ['v2.AAAA', 'newer version'],
    [rows(`a\n${'Array('.repeat(3000)}\n1\n`), 'too deeply nested'],
  ] as const) {
    await open(hash);
    await expect(workbench.alert).toContainText(message);
  }
  const markup = '<img src=x onerror=alert(1)>';
  await open(rows(`${markup}\tb\tc\nString\tArray(UInt8)\tDate\n${markup}\t${'['.repeat(50_000)}\tnever\n`));
  await expect(workbench.cells.first()).toHaveText(markup);
  await expect(page.locator('main img')).toHaveCount(0);
  await open(FROZEN.full!);
  await expect(workbench.tab('Chart')).toHaveAttribute('aria-selected', 'true');
  await expect(page.getByRole('tabpanel').locator('svg text', { hasText: 'Zürich' }).first()).toBeVisible();
});

test('secrets are masked, the base is kept, and a long link becomes a file', async ({ workbench, page }) => {
  await workbench.run(
    "SELECT hex(encrypt('aes-128-ecb', hex(sipHash128(number)), 'hunter2hunter2hu')) FROM numbers(400)",
  );
  await workbench.button('Share').click();
  await page.getByRole('textbox', { name: 'Link base' }).fill('https://sql.example.com/planhouse');
  await page.getByRole('checkbox', { name: 'first rows' }).check();
  await page.getByRole('combobox', { name: 'How many' }).selectOption('1000');
  const link = await shareLink(page).inputValue();
  expect(link).toMatch(/^https:\/\/sql\.example\.com\/planhouse\/#v1\./);
  expect(JSON.stringify(decodeLink(link.split('#')[1]!))).not.toContain('hunter2');
  const saving = page.waitForEvent('download');
  await workbench.button('Save as a file').click();
  const buffer = readFileSync(await (await saving).path());
  await page.getByRole('checkbox', { name: 'Play link' }).check();
  const play = await shareLink(page).inputValue();

  await workbench.button('Open a link…').click();
  await page.getByRole('textbox', { name: 'Link to open' }).fill(play);
  await page.keyboard.press('Enter');
  await expect(editor(page)).toContainText('[HIDDEN]');
  await page.getByLabel('Import file').setInputFiles({ name: 'query.planhouse', mimeType: 'text/plain', buffer });
  await expect(workbench.grid).toHaveAttribute('aria-rowcount', '401');
  await page.reload();
  await workbench.button('Share').click();
  await expect(shareLink(page)).toHaveValue(/^https:\/\/sql\.example\.com\//);
});

test('a workspace file is merged once, runs nothing, and exports again', async ({ workbench, page }) => {
  const sent = watchEngine(page);
  const buffer = readFileSync('lib/workspace/file-1.fixture.json');
  for (const outcome of ['Added 2 tabs, 1 closed tab, 1 saved query, 1 history entry, 1 connection.', 'adds nothing']) {
    await page.getByLabel('Import file').setInputFiles({ name: 'w.planhouse', mimeType: 'text/plain', buffer });
    await expect(page.getByText(outcome)).toBeVisible();
    await page.reload();
    await workbench.editorReady();
  }
  await expect(page.getByRole('tab', { name: /Summer revenue/ })).toHaveAttribute('aria-selected', 'true');
  expect(sent.join()).not.toContain('visits');
  const saving = page.waitForEvent('download');
  await workbench.button('All tabs').click();
  await page.getByRole('menuitem', { name: 'Export workspace' }).click();
  const file = JSON.parse(readFileSync(await (await saving).path(), 'utf8')) as Record<string, unknown[]>;
  expect([file.tabs!.length, file.connections]).toMatchObject([3, [{ name: 'Staging' }]]);
});
