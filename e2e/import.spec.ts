import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { startLauncher } from '@/testing/launcher';
import { expect, shareOnePage, test, Workbench } from './fixtures';

shareOnePage();

const STAGING = "SELECT count() FROM system.tables WHERE startsWith(name, '_planhouse_import')";

async function pick(page: Page, name: string, content: string | Buffer) {
  await page.getByLabel('Import file').setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });
  const dialog = page.getByRole('dialog');
  return { dialog, importButton: dialog.getByRole('button', { name: 'Import', exact: true }) };
}

test('a spreadsheet’s CSV asks about its dates, and becomes a table with a query on it', async ({
  page,
  workbench,
  sql,
}) => {
  const csv = 'Umsätze\r\n\r\nid;Stadt;Betrag;Tag\r\n007;Köln;1.234,50;01/02/2024\r\n008;Zürich;7,25;03/04/2024\r\n';
  const { dialog, importButton } = await pick(page, 'import sales.csv', Buffer.from(csv, 'latin1'));
  await expect(dialog.getByLabel('Encoding (guessed)').locator(':checked')).toHaveText('Windows-1252 (Western)');
  await expect(dialog.getByLabel('Starts on line')).toHaveValue('3');
  await expect(importButton).toBeDisabled();
  await dialog.getByRole('button', { name: 'Day first: 2024-02-01' }).click();
  await expect(dialog.getByLabel('Type of column 4')).toHaveValue('Date');
  await dialog.getByLabel('Name of column 2').fill('the `city`');
  await importButton.click();

  await expect(dialog).toBeHidden();
  await expect(page.getByRole('treeitem', { name: /import_sales/ })).toBeVisible();
  await workbench.button('Run').click();
  await expect(workbench.cells).toHaveText([
    '007',
    'Köln',
    '1234.5',
    '2024-02-01',
    '008',
    'Zürich',
    '7.25',
    '2024-04-03',
  ]);
  expect(await sql('SELECT max("the `city`") FROM import_sales')).toBe('Zürich');
});

test('a bad row is named and its fix is one click; a table is replaced only when asked', async ({
  page,
  workbench,
  sql,
}) => {
  await sql('CREATE TABLE import_kept ENGINE = Memory AS SELECT 1 AS n');
  const rows = `n,note\n${`1,${'x'.repeat(100)}\n`.repeat(15_000)}oops,y\n`;
  const { dialog, importButton } = await pick(workbench.page, 'import_kept.csv', rows);
  await expect(importButton).toBeDisabled();
  await dialog.getByRole('checkbox', { name: /Replace/ }).check();
  await importButton.click();
  await expect(dialog.getByRole('alert')).toContainText('Line 15002: “oops” in column “n”');
  expect([await sql('SELECT count() FROM import_kept'), await sql(STAGING)]).toEqual(['1', '0']);

  await dialog.getByRole('button', { name: 'Change to String' }).click();
  await importButton.click();
  await expect(page.getByRole('dialog')).toBeHidden();
  expect([await sql('SELECT count() FROM import_kept'), await sql(STAGING)]).toEqual(['15001', '0']);
});

test('Cancel leaves no table', async ({ page, workbench, sql }) => {
  await page.route(/query=INSERT/, () => {});
  const { dialog, importButton } = await pick(workbench.page, 'import_cancelled.csv', 'n\n1\n');
  await Promise.all([page.waitForRequest(/query=INSERT/), importButton.click()]);
  await expect(dialog.getByRole('progressbar')).toBeVisible();
  await dialog.getByRole('button', { name: 'Cancel' }).click();
  await expect(importButton).toBeEnabled();
  expect([await sql('EXISTS import_cancelled'), await sql(STAGING)]).toEqual(['0', '0']);
});

test('Parquet is previewed and imported', async ({ page, workbench, sql }) => {
  const query = encodeURIComponent('SELECT toUInt64(9007199254740993) AS id FORMAT Parquet');
  const parquet = await (await page.request.get(`/clickhouse/?query=${query}`)).body();
  const { dialog, importButton } = await pick(workbench.page, 'import_ids.parquet', parquet);
  await expect(dialog.getByRole('cell')).toHaveText(['9007199254740993']);
  await importButton.click();
  await expect(dialog).toBeHidden();
  expect(await sql('SELECT id FROM import_ids')).toBe('9007199254740993');
});

test('a SQL file dropped on the editor opens in a tab and does not run', async ({ page, workbench, sql }) => {
  const bytes = [...Buffer.from("\ufeffCREATE TABLE import_unasked ENGINE = Memory AS SELECT 'город'", 'utf16le')];
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(content)], 'setup.sql'));
    return transfer;
  }, bytes);
  const editor = page.locator('.monaco-editor .view-lines');
  await editor.dispatchEvent('dragenter', { dataTransfer });
  await expect(page.getByText('Drop to import')).toBeVisible();
  await editor.dispatchEvent('drop', { dataTransfer });
  await expect(workbench.page.getByRole('tab', { name: /setup\.sql/ })).toHaveAttribute('aria-selected', 'true');
  await expect(editor).toContainText('город');
  expect(await sql('EXISTS import_unasked')).toBe('0');
});

test('files from the command line reach the next page, once', async ({ page }) => {
  const folder = mkdtempSync(join(tmpdir(), 'planhouse-files-'));
  const files = { 'report.sql': 'SELECT 42', 'days.csv': 'day\n01/02/2024\n' };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const launcher = await startLauncher({ args: Object.keys(files).map((name) => join(folder, name)) });
  try {
    await new Workbench(page).open(launcher.url);
    await expect(page.getByRole('dialog', { name: 'Import days.csv' })).toContainText('does the day or the month');
    await page.keyboard.press('Escape');
    await expect(page.getByRole('tab', { name: /report\.sql/ })).toHaveCount(1);
    expect(await (await fetch(`${launcher.url}planhouse.json`)).json()).not.toHaveProperty('files');
  } finally {
    await launcher.stop();
    rmSync(folder, { recursive: true });
  }
});
