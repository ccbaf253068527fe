import type { Page } from '@playwright/test';
import { expect, test } from './fixtures';

const rowsOf = (page: Page, name: string) => page.getByRole('table', { name, exact: true }).locator('tbody tr');
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const heading = (page: Page) => page.getByRole('heading', { level: 1 });

test('finds a table by a column, shows its documentation, and goes back and forward', async ({ page }) => {
  await page.goto('/system/');
  await expect(heading(page)).toHaveText('What is running?');
  await page.getByRole('searchbox', { name: 'Search tables and columns' }).fill('parts_to_do_names');
  await page.getByRole('link', { name: /^mutations/ }).click();
  await expect(page).toHaveURL(/\/system\/\?table=mutations$/);
  await button(page, 'Documentation').click();
  await expect(page.getByRole('complementary', { name: 'Documentation' })).toContainText('parts_to_do_names');
  await page.goBack();
  await expect(heading(page)).toHaveText('What is running?');
  await page.goForward();
  await expect(heading(page)).toHaveText('system.mutations');
});

test('sorts, pages and filters an endless table, and opens its SQL without running it', async ({ page }) => {
  await page.goto('/system/?table=numbers');
  const rows = rowsOf(page, 'system.numbers');
  await expect(rows).toHaveCount(100);
  await button(page, 'number').click();
  await expect(rows.first()).toHaveText('99999');
  await button(page, 'Next page').click();
  await expect(rows.first()).toHaveText('99899');

  await button(page, 'Add condition').click();
  await page.getByRole('combobox', { name: 'Operator' }).selectOption('<');
  await page.getByRole('textbox', { name: 'Value' }).fill('1 OR 1');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('takes a number');
  await page.getByRole('textbox', { name: 'Value' }).fill('30');
  await page.keyboard.press('Enter');
  await page.getByRole('searchbox', { name: 'Filter rows' }).fill('7');
  await expect(rows).toHaveText(['27', '17', '7']);

  await button(page, 'Open as query').click();
  await expect(page.locator('.monaco-editor')).toContainText('number < 30', { timeout: 60_000 });
  await expect(page.getByRole('grid', { name: 'Result' })).toHaveCount(0);
});

test('refreshes by itself, with the chosen columns', async ({ page, sql }) => {
  await page.goto('/system/?table=databases');
  await page.getByRole('button', { name: /^Columns/ }).click();
  await button(page, 'Only name').click();
  await page.keyboard.press('Escape');
  await page.getByRole('searchbox', { name: 'Filter rows' }).fill('arrives_late');
  await expect(page.getByText('No rows match the filters.')).toBeVisible();
  await page.getByRole('combobox', { name: 'Auto-refresh' }).selectOption('Every 1 s');
  await sql('CREATE DATABASE arrives_late');
  await expect(rowsOf(page, 'system.databases')).toHaveText(['arrives_late']);
  await sql('DROP DATABASE arrives_late');
});

test('explains a missing table, and holds a costly one back, on a phone', async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  const sent: string[] = [];
  page.on('request', (request) => void sent.push(request.postData() ?? ''));
  await page.goto('/system/?view=running');
  expect((await button(page, 'Pause').boundingBox())!.y).toBe((await button(page, 'Refresh').boundingBox())!.y);
  await page.goto('/system/?table=query_log');
  await expect(page.getByText('This server has no system.query_log')).toBeVisible();
  await button(page, 'Views and tables').click();
  await page.getByRole('searchbox', { name: 'Search tables and columns' }).fill('remote_data_paths');
  await page.keyboard.press('Enter');
  await expect(button(page, 'Read it')).toBeVisible();
  const reads = () => sent.filter((text) => text.includes('FROM system.remote_data_paths')).length;
  expect(reads()).toBe(0);
  await button(page, 'Read it').click();
  await expect.poll(reads).toBe(1);
});

test("leads from the schema to a table's page, and on to its view", async ({ page, sql, workbench }) => {
  await sql(`CREATE TABLE default.paged (day Date, id UInt32, INDEX by_id id TYPE minmax, PROJECTION daily (SELECT day, count() GROUP BY day))
    ENGINE MergeTree ORDER BY day TTL day + INTERVAL 1 YEAR SETTINGS min_bytes_for_wide_part = 0`);
  await sql('INSERT INTO default.paged SELECT today(), number FROM numbers(2048)');
  await sql('CREATE VIEW default.paged_ids AS SELECT id FROM default.paged');
  await workbench.open();
  await page.getByRole('treeitem', { name: /^paged\b/ }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Table details' }).click();

  await expect(page).toHaveURL(/\?database=default&table=paged$/);
  await expect(page.getByRole('region', { name: 'Keys and TTL' })).toContainText('day + toIntervalYear(1)');
  await expect(rowsOf(page, 'Columns').nth(1).getByTitle('8192')).toHaveText('8 KiB');
  await expect(rowsOf(page, 'Indexes')).toContainText('by_id');
  await expect(rowsOf(page, 'Projections')).toContainText('daily');
  await expect(rowsOf(page, 'Parts')).toContainText('2,048');
  await page.getByRole('group', { name: 'Feeds' }).getByRole('link').click();
  await expect(page.getByRole('region', { name: 'Definition' })).toContainText('CREATE VIEW default.paged_ids');
  await sql('DROP VIEW default.paged_ids');
  await sql('DROP TABLE default.paged');
});
