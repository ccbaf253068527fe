import type { Page } from '@playwright/test';
import { expect, shareOnePage, test, type Workbench } from './fixtures';

shareOnePage();

const finding = (page: Page, rule: string) => page.locator(`[data-finding="${rule}"]`);

async function showPlan(workbench: Workbench, sql: string): Promise<void> {
  await workbench.setSql(sql);
  await workbench.tab('Plan').click();
}

test('a finding leads to an index that is tried, and to its DDL, with nothing changed', async ({
  page,
  workbench,
  sql,
}) => {
  const sent: string[] = [];
  page.on('request', (request) => sent.push(request.postData() ?? ''));
  await showPlan(workbench, 'SELECT * FROM shop.orders WHERE invoice_number = 70500000');
  await expect(finding(page, 'unindexed-filter')).toContainText('484 of 484');
  await finding(page, 'unindexed-filter').getByRole('button', { name: 'Try an index' }).click();

  const dialog = page.getByRole('dialog');
  const [minmax, bloom] = [1, 2].map((number) => dialog.getByRole('group', { name: `Candidate ${number}` }));
  await expect(minmax!.getByLabel('Expression')).toHaveValue('invoice_number');
  expect(sent.filter((text) => /HYPOTHETICAL|WHATIF/.test(text))).toEqual([]);

  await bloom!.getByLabel('Expression').fill('no_such_column');
  await dialog.getByRole('button', { name: 'Estimate' }).click();
  await expect(minmax!).toContainText('1 of 484 saves 483');
  await expect(bloom!.getByRole('alert')).toContainText('no_such_column');
  await minmax!.getByLabel('Granularity').fill('4');
  await expect(minmax!).toContainText('Not tried yet');

  await dialog.getByRole('button', { name: 'Open in a new tab' }).click();
  await expect(page.locator('.monaco-editor')).toContainText('TYPE minmax GRANULARITY 4');
  await expect(page.locator('.monaco-editor')).toContainText('MATERIALIZE INDEX invoice_number_minmax');
  expect(await sql("SELECT name FROM system.data_skipping_indices WHERE table = 'orders'")).toBe('order_id_range');
});

test('the first query is healthy, and the panel says what was checked', async ({ page, workbench }) => {
  await workbench.tab('Plan').click();
  await expect(page.locator('[data-step="Join"]')).toBeVisible();
  await page.getByRole('tab', { name: /^Findings/ }).click();
  await expect(page.getByRole('heading', { name: 'Nothing found' })).toBeVisible();
  await expect(page.getByRole('list', { name: 'Checks' })).toContainText('A join that multiplies rowsneeds a run');
});

test('a read’s details propose an index for the filter that follows FINAL', async ({ page, workbench }) => {
  await showPlan(workbench, "SELECT state FROM shop.shipments FINAL WHERE carrier = 'Post'");
  await expect(finding(page, 'costly-final')).toContainText('FINAL merges 3 parts');
  await page.locator('[data-step="ReadFromMergeTree"]').click();
  await workbench.tab('Step').click();
  await page.getByRole('tabpanel', { name: 'Step' }).getByRole('button', { name: 'Try an index' }).click();
  await expect(page.getByRole('dialog').getByLabel('Expression')).toHaveValue('carrier');
  await expect(page.getByRole('dialog').getByLabel('Type')).toHaveValue('set(100)');
});
