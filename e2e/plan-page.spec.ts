import type { Page } from '@playwright/test';
import { expect, test } from './fixtures';

const PLAN = 'Expression ((Project names + Projection))\n  Aggregating\n    ReadFromMergeTree (shop.orders)';

const field = (page: Page) => page.getByRole('textbox', { name: 'Paste a plan' });
const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

test.describe('the plan page', () => {
  test('draws every step with no engine, and leads back to the text', async ({ page }) => {
    const requests: string[] = [];
    page.on('request', (request) => requests.push(request.url()));
    await page.goto('/plan/');
    await press(page, 'Try an example');
    await expect(page.locator('[data-step="Join"]')).toBeVisible();
    await press(page, 'Edit the text');
    await field(page).fill(PLAN);
    await page.keyboard.press('ControlOrMeta+Enter');
    await expect(page.locator('[data-step]')).toHaveCount(3);
    await press(page, 'Edit the text');
    await expect(field(page)).toHaveValue(PLAN);
    expect(requests.filter((url) => url.includes('/clickhouse/'))).toEqual([]);
  });

  test('keeps what is pasted before its script has loaded', async ({ page }) => {
    let release = () => {};
    const held = new Promise<void>((resolve) => (release = resolve));
    await page.route('**/_next/static/**/*.js', (route) => held.then(() => route.continue()));
    await page.goto('/plan/', { waitUntil: 'commit' });
    await field(page).fill(PLAN);
    release();
    await press(page, 'Show plan');
    await expect(page.locator('[data-step]')).toHaveCount(3);
  });

  test('keeps the text through errors, and opens a UTF-16 file', async ({ page }) => {
    const alert = page.getByRole('main').getByRole('alert');
    const pick = (name: string, buffer: Buffer) =>
      page.locator('input[type=file]').first().setInputFiles({ name, mimeType: 'text/plain', buffer });
    await page.goto('/plan/');
    await field(page).fill('SELECT 1');
    await press(page, 'Show plan');
    await expect(alert).toContainText('This is a query, not its plan');
    await pick('notes.txt', Buffer.from('milk and eggs'));
    await expect(alert).toContainText('notes.txt could not be opened');
    await expect(field(page)).toHaveValue('SELECT 1');
    await pick('plan.txt', Buffer.from(`\ufeff${PLAN}`, 'utf16le'));
    await expect(page.locator('[data-step]')).toHaveCount(3);
  });

  test('compares a pasted plan with a dropped one', async ({ page }) => {
    await page.goto('/plan/');
    await field(page).fill(PLAN);
    await press(page, 'Compare with another');
    const dataTransfer = await page.evaluateHandle(
      (text) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], 'after.txt'));
        return transfer;
      },
      PLAN.replace('Aggregating', 'Distinct'),
    );
    await page.getByRole('textbox', { name: 'Second plan' }).dispatchEvent('drop', { dataTransfer });
    const changes = page.getByRole('list', { name: 'What changed' }).getByRole('listitem');
    await expect(changes).toHaveText(['added Distinct', 'removed Aggregating']);
  });
});

test.describe('a typed EXPLAIN', () => {
  test('is drawn from its own rows, with the raw output a click away', async ({ workbench, page }) => {
    const explains: string[] = [];
    page.on('request', (request) => request.postData()?.startsWith('EXPLAIN') && explains.push(request.postData()!));
    await workbench.run('EXPLAIN SELECT sum(total) FROM shop.orders WHERE customer_id = 1');
    await expect(page.locator('[data-step="ReadFromMergeTree"]')).toBeVisible();
    await page.getByRole('radio', { name: 'Raw' }).click();
    await expect(workbench.grid).toContainText('Aggregating');
    expect(explains).toHaveLength(1);

    await workbench.run('EXPLAIN PIPELINE SELECT sum(number) FROM numbers(9)');
    await expect(page.locator('[data-processor="AggregatingTransform"]')).toBeVisible();
    await workbench.run('EXPLAIN AST graph = 1 SELECT 1');
    await expect(workbench.grid).toContainText('digraph');
  });

  test('shows SYNTAX as a diff, and ESTIMATE and WHATIF as tables', async ({ workbench, page }) => {
    await workbench.run('EXPLAIN SYNTAX select a from (select 1 a)');
    await expect(page.locator('ins').first()).toHaveText('AS');
    await workbench.run('EXPLAIN ESTIMATE SELECT * FROM shop.customers');
    await expect(page.getByRole('row', { name: /shop.customers/ })).toContainText('~100,000');
    await workbench.run(`CREATE HYPOTHETICAL INDEX by_invoice ON shop.orders (invoice_number) TYPE minmax GRANULARITY 1;
      EXPLAIN WHATIF SELECT * FROM shop.orders WHERE invoice_number = 0`);
    await expect(page.getByRole('row', { name: /With by_invoice/ })).toContainText('none left');
  });

  test('shows a tree that folds by keyboard and can be searched', async ({ workbench, page }) => {
    await workbench.run('EXPLAIN AST SELECT a, needle FROM t');
    const items = page.getByRole('tree', { name: 'Syntax tree' }).getByRole('treeitem');
    await items.first().click();
    await expect(items).toHaveCount(1);
    await page.keyboard.press('ArrowRight');
    await expect(items.first()).toHaveAttribute('aria-expanded', 'true');
    await page.getByRole('searchbox', { name: 'Search the tree' }).fill('NEEDLE');
    await expect(items).toHaveCount(5);
    await expect(items.last()).toHaveText('Identifier needle');
  });
});
