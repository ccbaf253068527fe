import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { LARGE_PIPELINE_SQL } from '@/testing/large-plans';
import { expect, shareOnePage, test, type Workbench } from './fixtures';

shareOnePage();

const JOIN = `SELECT b.number % 7 AS w, count() AS c FROM numbers_mt(10000000) a JOIN numbers_mt(5000000) b ON a.number = b.number
  GROUP BY w ORDER BY c LIMIT 3 SETTINGS max_threads = 8`;

const processor = (page: Page, name: string) => page.locator(`[data-processor="${name}"]`);
const details = (page: Page) => page.getByRole('complementary', { name: 'Processor details' });

async function showPipeline(workbench: Workbench, sql: string) {
  await workbench.setSql(sql);
  await workbench.tab('Pipeline').click();
  await expect(workbench.page.locator('[data-processor]').first()).toBeVisible();
}

test('lanes are folded by step, and expand one by one or all at once', async ({ page, workbench }) => {
  await showPipeline(workbench, JOIN);
  const joining = processor(page, 'JoiningTransform');
  await expect(joining).toContainText('× 8');
  await expect(page.locator('[data-step-frame="Aggregating"]').first()).toBeAttached();

  await workbench.button('Fit to view').click();
  await joining.locator('[data-toggle]').click();
  await expect(joining).toHaveCount(8);
  await expect(processor(page, 'AggregatingTransform')).toHaveCount(1);
  await workbench.button('Expand all').click();
  await expect(processor(page, 'AggregatingTransform')).toHaveCount(8);
  await workbench.button('Fold all').click();
  await expect(joining).toHaveCount(1);
});

test('a narrowing, a search, the arrow keys and the outline all lead to details', async ({ page, workbench }) => {
  await showPipeline(workbench, JOIN);
  await workbench.button('MergingSorted 8 → 1').click();
  await expect(details(page)).toContainText('Merges sorted streams');
  await expect(details(page)).toContainText('Step: Sorting');

  await processor(page, 'MergingSortedTransform').press('ArrowLeft');
  await expect(processor(page, 'MergeSortingTransform')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(processor(page, 'MergeSortingTransform')).toHaveCount(8);
  await page.keyboard.press('Escape');
  await expect(details(page)).toBeHidden();

  await page.getByLabel('Find a processor').fill('filling');
  await page.keyboard.press('Enter');
  await expect(details(page)).toContainText('Loads the right side');
  await expect(processor(page, 'FillingRightJoinSide')).toBeInViewport();

  await page.getByLabel('Find a processor').clear();
  await page.getByRole('radio', { name: 'Outline' }).click();
  await page.getByRole('button', { name: /^AggregatingTransform × 8 8 streams in/ }).click();
  await expect(details(page)).toContainText('hash table');
});

test('a selected step is found in the other graph', async ({ page, workbench }) => {
  await workbench.setSql('SELECT number % 3 AS k, count() FROM numbers_mt(10000000) GROUP BY k ORDER BY k');
  await workbench.tab('Plan').click();
  await page.locator('[data-step="Aggregating"]').click();
  await workbench.tab('Pipeline').click();
  await expect(processor(page, 'AggregatingTransform')).toHaveAttribute('aria-current', 'true');

  await page.getByLabel('Find a processor').fill('PartialSorting');
  await page.keyboard.press('Enter');
  await workbench.tab('Plan').click();
  await expect(page.locator('[data-step="Sorting"]')).toHaveAttribute('aria-selected', 'true');
});

test('of 2,000 processors only those near the view are drawn, and all are saved', async ({ page, workbench }) => {
  await showPipeline(workbench, LARGE_PIPELINE_SQL);
  const caption = await page.getByText(/^[\d,]+ processors$/).textContent();
  const total = Number(caption!.replace(/\D/g, ''));
  expect(total).toBeGreaterThan(2000);
  await workbench.button('Expand all').click();
  await expect(page.getByText('2 of 16', { exact: true }).first()).toBeAttached();
  expect(await page.locator('[data-processor]').count()).toBeLessThan(total / 4);

  await workbench.button('Save the picture').click();
  const download = page.waitForEvent('download');
  await page.getByRole('menuitem', { name: 'Save as SVG' }).click();
  const svg = await readFile(await (await download).path(), 'utf8');
  expect(svg.match(/data-processor=/g)).toHaveLength(total);
});
