import type { Page } from '@playwright/test';
import { expect, shareOnePage, test } from './fixtures';

shareOnePage();

const suggestions = (page: Page) => page.locator('.suggest-widget.visible .monaco-list-row');

/** Types, waits for the first suggestion to be `label`, and takes it. */
async function accept(page: Page, typed: string, label: string | RegExp) {
  await page.keyboard.type(typed);
  await expect(suggestions(page).first()).toContainText(label);
  await page.keyboard.press('Tab');
}

test('a query is written from suggestions, and runs', async ({ page, workbench }) => {
  await workbench.run(`CREATE DATABASE completing;
    CREATE TABLE completing.\`my orders\` (\`price$net\` UInt8, state Enum8('open' = 1, 'paid' = 2)) ENGINE = Memory;
    INSERT INTO completing.\`my orders\` VALUES (3, 'open'), (4, 'paid')`);
  await workbench.setSql('SELECT * ');
  await accept(page, 'fr', 'FROM');
  await accept(page, ' completi', 'completing');
  await accept(page, '', 'my orders');
  await accept(page, ' o WHERE o.st', /state.*Enum8/);
  await accept(page, " = 'pa", 'paid');
  await accept(page, ' ORDER BY pric', /price\$net.*UInt8/);
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(workbench.cells).toHaveText(['4', 'paid']);
});

test('follows the database and the temporary tables of the tab’s session', async ({ page, workbench }) => {
  await workbench.run('USE system; CREATE TEMPORARY TABLE scratch (zebra Int8)');
  await workbench.setSql('SELECT * FROM ');
  await accept(page, 'scra', /scratch.*temporary/);
  await accept(page, ', contrib', 'contributors');
  await accept(page, ' WHERE zeb', /zebra.*Int8/);

  await workbench.button('New tab').click();
  await workbench.setSql('SELECT * FROM ');
  await page.keyboard.type('s');
  await expect(suggestions(page).filter({ hasText: 'system' })).toBeVisible();
  await expect(suggestions(page).filter({ hasText: 'scratch' })).toHaveCount(0);
});

test('Enter makes a new line when the list opened by itself after a space', async ({ page, workbench }) => {
  await workbench.setSql('SELECT * FROM');
  await page.keyboard.type(' ');
  await expect(suggestions(page).first()).toBeVisible();
  await page.keyboard.press('Enter');
  await expect(page.locator('.monaco-editor .view-line')).toHaveCount(2);
});

test('several words inserted at once close the list', async ({ page, workbench }) => {
  await workbench.setSql('SELECT to');
  await page.keyboard.press('Control+Space');
  await expect(page.locator('.suggest-widget.visible')).toContainText('toDate');
  await page.keyboard.insertText("Date('2024-02-03') AS d");
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(workbench.cells).toHaveText(['2024-02-03']);
});
