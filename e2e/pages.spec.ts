/**
 * Every page and dialog, in both themes, wide and on a phone: no serious axe finding, no console error, and nothing
 * wider than the window. With `SCREENSHOTS=DIR` it also saves a picture of each, to look at.
 */
import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { expect, test } from './fixtures';

const WIDE = { width: 1440, height: 900 };
const PHONE = { width: 390, height: 844 };
/** Axe is slow, so unless pictures are wanted, each theme and each width gets one turn. */
const LOOKS = [
  { size: PHONE, colorScheme: 'dark' },
  { size: PHONE, colorScheme: 'light' },
  { size: WIDE, colorScheme: 'dark' },
  { size: WIDE, colorScheme: 'light' },
].filter(({ size, colorScheme }) => process.env.SCREENSHOTS || (size === WIDE) === (colorScheme === 'light'));

async function inspect(page: Page, name: string) {
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
  for (const { size, colorScheme } of LOOKS) {
    const place = `${name}-${size.width}-${colorScheme}`;
    await page.setViewportSize(size);
    await page.emulateMedia({ colorScheme });
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/${place}.png` });
    const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
    const serious = (await axe.analyze()).violations.filter(({ impact }) => /serious|critical/.test(impact));
    const findings = serious.flatMap(({ id, nodes }) => nodes.map((it) => `${id}: ${it.html} ${it.failureSummary}`));
    expect.soft(findings, place).toEqual([]);
    expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), place).toBe(size.width);
  }
}

async function inspectDialog(page: Page, name: string) {
  await expect(page.getByRole('dialog')).toBeVisible();
  await inspect(page, name);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
}

let consoleErrors: string[];
test.beforeEach(({ context }) => {
  consoleErrors = [];
  context.on('console', (it) => it.type() === 'error' && consoleErrors.push(`${it.text()} ${it.location().url}`));
});
test.afterEach(() => expect(consoleErrors).toEqual([]));
test.describe.configure({ timeout: 180_000 });

test('the workbench and its views', async ({ page, workbench }) => {
  await workbench.button('Run').click();
  await workbench.cells.last().dblclick();
  await expect(page.getByRole('region', { name: 'Inspector' })).toBeVisible();
  await inspect(page, 'result');
  await workbench.tab('Chart').click();
  await expect(page.getByRole('img', { name: /chart of/ })).toBeVisible();
  await inspect(page, 'chart');
  await workbench.tab('Plan').click();
  await workbench.button('Analyze').click();
  await expect(page.locator('[data-step="Aggregating"]')).toContainText(/\d .s/);
  await inspect(page, 'plan');
  await workbench.tab('Pipeline').click();
  await expect(page.locator('[data-processor]').first()).toBeAttached();
  await inspect(page, 'pipeline');
  await workbench.run("SELECT 1, NULL, 'text'; SELECT throwIf(number = 200000) FROM system.numbers");
  await expect(workbench.alert).toBeVisible();
  await inspect(page, 'error');
});

test('the workbench’s dialogs', async ({ page, workbench }) => {
  await workbench.run('SELECT arraySum(arrayMap(x -> x * x, arrayFilter(x -> x % 2, range(6))))');
  await workbench.button('Step through').click();
  await expect(page.getByRole('list', { name: 'Steps' })).toContainText('35');
  await inspectDialog(page, 'steps');
  await workbench.button('Share').click();
  await inspectDialog(page, 'share');
  await workbench.button('Settings').click();
  await inspectDialog(page, 'settings');
  const buffer = Buffer.from('id;city;day\n007;Köln;01/02/2024\n008;Zürich;03/04/2024\n');
  await page.getByLabel('Import file').setInputFiles({ name: 'visits.csv', mimeType: 'text/csv', buffer });
  await expect(page.getByRole('cell', { name: 'Köln' })).toBeVisible();
  await inspectDialog(page, 'import');
  await page.keyboard.press('ControlOrMeta+K');
  await expect(page.getByRole('dialog', { name: 'Command palette' })).toBeVisible();
  await inspect(page, 'palette');
  await page.getByRole('combobox').fill('New connection');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('URL', { exact: true })).toBeVisible();
  await inspectDialog(page, 'connection');
});

const PAGES = [
  ['paste', 'plan/', 'See a ClickHouse plan'],
  ['system', 'system/', 'Nothing is running'],
  ['system-space', 'system/?view=space', 'order_items'],
  ['system-table', 'system/?table=parts', 'MergeTree'],
  ['user-table', 'system/?database=shop&table=orders', 'daily_totals'],
  ['functions', 'functions/', 'Dates and Times'],
  ['function', 'functions/?name=arrayMap', 'The same values as the printed answer.'],
  ['playground', 'functions/?name=colorOKLCHToSRGB', 'chroma'],
  ['learn', 'learn/', 'Reading a plan'],
  ['lesson', 'learn/?lesson=arrays', 'Hint'],
  ['exercise-maker', 'learn/?make=tab', 'Second set-up'],
];

for (const [name, path, text] of PAGES) {
  test(`/${path}`, async ({ page }) => {
    await page.goto(path);
    await expect(page.getByRole('main')).toContainText(text);
    await inspect(page, name);
  });
}
