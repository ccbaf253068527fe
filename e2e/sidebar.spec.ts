import AxeBuilder from '@axe-core/playwright';
import type { Locator, Page } from '@playwright/test';
import { expect, test } from './fixtures';

const item = (page: Page, name: string | RegExp): Locator => page.getByRole('treeitem', { name, exact: true });
const editorText = (page: Page): Locator => page.locator('.monaco-editor .view-lines');

async function expectAccessible(page: Page, selector: string): Promise<void> {
  expect((await new AxeBuilder({ page }).include(selector).analyze()).violations).toEqual([]);
}

test('the schema tree follows DDL, searches, inserts and previews', async ({ workbench, page, sql }) => {
  await expect(item(page, 'test')).toContainText(/synthetic/i);
  await expect(item(page, 'system')).toHaveAttribute('aria-expanded', 'false');
  await workbench.run(`CREATE DATABASE a_zoo;
    CREATE TABLE a_zoo.\`big cats\` (id UInt8, \`<i>mane\` Nullable(String) COMMENT '<b>Fur</b>') ENGINE MergeTree ORDER BY id;
    INSERT INTO a_zoo.\`big cats\` VALUES (1, 'long')`);
  if ((await item(page, 'a_zoo').getAttribute('aria-expanded')) === 'false') await item(page, 'a_zoo').click();
  await item(page, /^big cats/)
    .getByText('big cats')
    .click();
  await expect(item(page, 'id, UInt8, in the sorting key')).toBeVisible();
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('ArrowDown');
  await expect(page.getByRole('region', { name: 'Schema details' })).toContainText('<b>Fur</b>');
  await expectAccessible(page, '[role=tree]');

  await sql('ALTER TABLE a_zoo.`big cats` ADD COLUMN whiskers UInt16');
  await workbench.button('Refresh schema').click();
  await expect(item(page, 'whiskers, UInt16')).toBeVisible();

  await page.getByLabel('Search tables and columns').fill('<I>MA');
  await expect(page.getByRole('treeitem')).toHaveText(['a_zoo', /^big cats/, '<i>maneNullable(String)']);
  await workbench.button('New tab').click();
  await item(page, /mane/).getByText('ne', { exact: false }).first().dblclick();
  await expect(editorText(page)).toHaveText('`<i>mane`');

  await item(page, 'big cats, 1 row').hover();
  await workbench.button('Preview').click();
  await expect(workbench.cells).toHaveText(['1', 'long', '0']);
  await item(page, 'big cats, 1 row').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Show CREATE' }).click();
  await expect(page.getByText('ENGINE = MergeTree')).toBeVisible();

  await page.getByLabel('Search tables and columns').fill('');
  await item(page, 'system').click();
  await expect(item(page, 'aggregate_function_combinators')).toBeVisible();
  await page.keyboard.press('End');
  await expect(item(page, 'INFORMATION_SCHEMA')).toBeInViewport();
  await expect(item(page, 'a_zoo')).toHaveCount(0);
  await sql('DROP DATABASE a_zoo');
});

test('history is searched and opened, and runs nothing', async ({ workbench, page }) => {
  await workbench.run('SELECT number FROM numbers(3)');
  await workbench.run('SELECT no_such_column');
  await page.reload();
  await page.getByRole('radio', { name: 'History' }).click();
  const entries = page.getByRole('listbox', { name: 'History' }).getByRole('option');
  await expect(entries).toHaveText([/no_such_column.*Failed/, /numbers\(3\).*3 rows/]);
  await expectAccessible(page, '[aria-label=History]');

  const sent: string[] = [];
  page.on('request', (request) => sent.push(request.postData() ?? ''));
  await page.getByLabel('Search history').fill('NUMBERS select');
  await entries.click();
  await expect(editorText(page)).toHaveText('SELECT number FROM numbers(3)');
  await workbench.run('SELECT 2');
  expect(sent.filter((body) => /^SELECT (2|number)/.test(body))).toEqual(['SELECT 2']);

  await workbench.button('Clear history').click();
  await workbench.button('Clear').click();
  await expect(page.getByText('No history yet')).toBeVisible();
});

test('a query is saved, reopened, renamed and deleted', async ({ workbench, page }) => {
  await workbench.setSql('SELECT 7');
  await workbench.tab('SELECT 7').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Save query' }).click();
  await expect(page.getByRole('textbox', { name: 'Name' })).toBeFocused();
  await page.keyboard.type('Lucky\n');
  await workbench.tab('Lucky').click({ button: 'middle' });
  await page.reload();

  await page.getByRole('radio', { name: 'Saved' }).click();
  await page.getByRole('option', { name: 'Lucky' }).click();
  await expect(editorText(page)).toHaveText('SELECT 7');
  const list = page.getByRole('listbox', { name: 'Saved queries' });
  await list.press('F2');
  await page.keyboard.type('Seven\n');
  await expect(workbench.tab('Seven')).toBeVisible();
  await list.press('Delete');
  await workbench.button('Delete').click();
  await expect(page.getByText('No saved queries')).toBeVisible();
  await expect(editorText(page)).toHaveText('SELECT 7');
});
