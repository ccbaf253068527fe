import type { Locator, Page } from '@playwright/test';
import { readLink } from '@/lib/share/link';
import { expect, test, Workbench } from './fixtures';

const title = (page: Page): Locator => page.getByRole('heading', { level: 2 });

function firstExample(page: Page) {
  const example = page.getByRole('figure').first();
  return {
    example,
    field: example.getByRole('textbox'),
    cells: example.getByRole('gridcell'),
    note: example.getByRole('status').last(),
    button: (label: string) => example.getByRole('button', { name: label, exact: true }),
  };
}

async function openExample(page: Page, name: string) {
  await page.goto(`/functions/?name=${name}`);
  return firstExample(page);
}

test('a task leads to its function and on to a relative, and Back retraces the way', async ({ page }) => {
  await page.goto('/functions/');
  await page.getByRole('searchbox').fill('days between dates');
  await page
    .getByRole('list', { name: 'Entries' })
    .getByRole('link', { name: /^dateDiff\(/ })
    .click();
  await expect(page).toHaveURL(/\?name=dateDiff$/);
  await expect(page.getByRole('article')).toContainText(/Since \d/);
  await page.getByRole('article').getByRole('link', { name: 'age', exact: true }).last().click();
  await expect(title(page)).toHaveText('age');
  await page.goBack();
  await expect(title(page)).toHaveText('dateDiff');
  await page.goBack();
  await expect(page.getByRole('searchbox')).toHaveValue('days between dates');
  await page.goForward();
  await page.getByRole('navigation', { name: 'Breadcrumb' }).getByRole('link', { name: 'Dates and Times' }).click();
  await expect(title(page)).toHaveText('Dates and Times');
});

test('aliases, combinators and other kinds have addresses, which need no engine', async ({ page }) => {
  await page.route('**/clickhouse/**', (route) => route.abort());
  for (const [query, text] of [
    ['name=lcase', 'Alias of lower.'],
    ['name=sumIf', 'sum with -If.'],
    ['name=file&kind=tableFunction', 'Table function'],
    ['name=nothingLikeIt', 'The reference has no “nothingLikeIt”'],
  ] as const) {
    await page.goto(`/functions/?${query}`);
    await expect(page.getByRole('group', { name: 'Reference page' })).toContainText(text);
  }
});

test('a plain example reruns as it is typed, resets, and is shared as edited', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const { example, field, cells, note, button } = await openExample(page, 'toStartOfDay');
  await expect(cells).toHaveText(['2023-04-21 00:00:00']);
  await expect(note).toHaveText('The same values as the printed answer.');
  await field.fill('SELECT bar(5, 0, 10, 10)');
  await expect(example.getByRole('meter')).toHaveAttribute('aria-valuenow', '5');
  await button('Reset').click();
  await expect(cells).toHaveText(['2023-04-21 00:00:00']);
  await field.fill('SELECT nope(1)');
  await expect(example.getByRole('alert')).toContainText('nope');

  await field.fill('SELECT 6 * 7');
  await button('Copy a link').click();
  await expect(button('Copied')).toBeVisible();
  expect(readLink(await page.evaluate(() => navigator.clipboard.readText())).content.sql).toBe('SELECT 6 * 7');
  await button('Open in the workbench').click();
  await new Workbench(page).editorReady();
  await expect(page.locator('.view-line').first()).toHaveText(/SELECT\s6\s\*\s7/);
});

test('text that writes waits for a click, and text that reaches outside is never sent', async ({ page, sql }) => {
  const sent: string[] = [];
  page.on('request', (request) => sent.push(request.postData() ?? ''));
  await page.clock.install();
  const { field, cells, note, button } = await openExample(page, 'toStartOfDay');
  await expect(cells).toHaveCount(1);
  await field.fill("SELECT file('example.txt')");
  await expect(note).toHaveText('Not run here: this text reaches files.');
  await expect(button('Run')).toBeDisabled();
  await page.clock.runFor(2000);
  await field.fill('CREATE TABLE example_t ENGINE = Memory AS SELECT 7 AS a; SELECT a FROM example_t');
  await expect(note).toContainText('Press Run');
  await page.clock.runFor(2000);
  expect(sent.filter((body) => /example[._]t/.test(body))).toEqual([]);

  await button('Run').click();
  await expect(cells).toHaveText(['7']);
  expect(await sql("SELECT count() FROM system.tables WHERE name = 'example_t'")).toBe('0');
});

test('an example with a dictionary runs on a click and leaves nothing', async ({ page, sql }) => {
  const { cells, note, button } = await openExample(page, 'dictGetUInt8');
  await button('Run').click();
  await expect(cells).toHaveText(['100']);
  await expect(note).toHaveText('The same values as the printed answer.');
  expect(await sql("SELECT count() FROM system.dictionaries WHERE name = 'all_types_dict'")).toBe('0');
});

test('the documented bar() example runs on the sample data', async ({ page }) => {
  await page.goto('/functions/?name=bar');
  const example = page.getByRole('figure').filter({ hasText: 'test.hits' });
  await example.getByRole('button', { name: 'Run', exact: true }).click();
  await expect(example.getByRole('grid')).toHaveAttribute('aria-rowcount', '25');
  await expect(example.getByRole('meter').first()).toBeVisible();
});
