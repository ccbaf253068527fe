import type { Page } from '@playwright/test';
import { expect, shareOnePage, test } from './fixtures';

shareOnePage();

const panel = (page: Page) => page.getByRole('complementary', { name: 'Reference' });
const title = (page: Page) => panel(page).getByRole('heading', { level: 2 });
const hover = (page: Page) => page.locator('.monaco-hover:visible');

/** Monaco starts a hover only on a move, and drops it if the text is drawn anew. */
async function pointAt(page: Page, word: string, expected: string) {
  await expect(async () => {
    await page.mouse.move(0, 0);
    await page.locator('.view-line span span', { hasText: word }).last().hover({ force: true });
    await expect(hover(page)).toContainText(expected, { timeout: 2000 });
  }).toPass();
}

test('signature help follows the argument at the caret', async ({ workbench, page }) => {
  const active = page.locator('.parameter-hints-widget .parameter.active');
  await workbench.setSql('SELECT ');
  await page.keyboard.type('bar(1, ');
  await expect(active).toHaveText('min');
  await page.keyboard.type('quantileIf(0.9)(1, ');
  await expect(active).toHaveText('cond');
  await page.keyboard.type('1), ');
  await expect(active).toHaveText('max');

  await workbench.setSql('SELECT ');
  await page.keyboard.type('dateDif');
  await expect(page.locator('.suggest-widget.visible .monaco-list-row').first()).toContainText('dateDiff');
  await page.keyboard.press('Tab');
  await expect(active).toHaveText('unit');
});

test('a hover leads to the full entry, whose links, search and Back work', async ({ workbench, page, baseURL }) => {
  const elsewhere: string[] = [];
  page.on('request', (request) => void (request.url().startsWith(baseURL!) || elsewhere.push(request.url())));
  await workbench.setSql('SELECT toStartOfMonth(today())');
  await pointAt(page, 'toStartOfMonth', 'first day of the month');
  await hover(page).getByText('Full entry').click();
  await expect(title(page)).toHaveText('toStartOfMonth');

  await panel(page).getByRole('link', { name: 'DateTime64', exact: true }).first().click();
  await expect(title(page)).toHaveText('DateTime64');
  await expect(panel(page).locator('a').first()).toHaveAttribute('href', /^https:/);
  await expect(panel(page).locator('a').first()).toHaveAttribute('target', '_blank');
  await workbench.button('Back').click();
  await expect(title(page)).toHaveText('toStartOfMonth');

  await panel(page).getByRole('searchbox').fill('AggregatingMergeTree');
  await page.keyboard.press('Enter');
  await expect(title(page)).toHaveText('AggregatingMergeTree');
  expect(elsewhere).toEqual([]);
});

test('F1 opens the call at the caret, and an example opens without running', async ({ workbench, page }) => {
  await workbench.setSql('SELECT dateAdd(DAY, 1');
  await page.keyboard.press('F1');
  await expect(title(page)).toHaveText('dateAdd');
  await expect(panel(page)).toContainText('Written by Planhouse');
  await workbench.button('Open in a new tab').click();
  await expect(page.locator('.view-lines')).toContainText('2024-03-31');
  await expect(workbench.grid).toBeHidden();
  await panel(page).getByRole('searchbox').press('Escape');
  await expect(panel(page)).toBeHidden();
  await expect(page.getByRole('textbox', { name: 'SQL editor' })).toBeFocused();
});

test("a column's comment stays text", async ({ workbench, page, sql }) => {
  const comment = '**b** <img src=x> [a](command:x) www.example.test $(zap) &amp;';
  await sql(`CREATE TABLE hovered (remarked UInt8 COMMENT '${comment}') ENGINE Memory`);
  await workbench.setSql('SELECT 1 FROM hovered WHERE\nremarked');
  await pointAt(page, 'remarked', comment);
  await expect(hover(page).locator('.markdown-hover :is(a, img, strong)')).toHaveCount(0);
});
