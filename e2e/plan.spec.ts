import type { Page } from '@playwright/test';
import { expect, test } from './fixtures';

const step = (page: Page, type: string) => page.locator(`[data-step="${type}"]`);

/** The statements sent so far that start with EXPLAIN. */
function watchExplains(page: Page): string[] {
  const sent: string[] = [];
  page.on('request', (request) => {
    if (request.postData()?.startsWith('EXPLAIN')) sent.push(request.postData()!);
  });
  return sent;
}

test('the plan and the pipeline are drawn in the tab’s session', async ({ page, workbench, sql }) => {
  await sql(`CREATE OR REPLACE TABLE plan_sales ENGINE MergeTree ORDER BY id SETTINGS index_granularity = 100
    AS SELECT number AS id, number % 7 AS shop FROM numbers(4000)`);
  await workbench.run(`CREATE TEMPORARY TABLE shops AS SELECT number AS code FROM numbers(7); SELECT 'ready'`);
  await expect(workbench.cells).toHaveText(['ready']);
  await workbench.setSql(`SELECT code, count() FROM plan_sales JOIN shops ON shop = code
    WHERE id < 250 GROUP BY code FORMAT JSON -- by shop`);

  await workbench.tab('Plan').click();
  await expect(step(page, 'ReadFromMergeTree')).toContainText('default.plan_sales');
  await expect(step(page, 'ReadFromMergeTree')).toContainText('3 of 40 granules');
  await expect(step(page, 'Join')).toContainText('INNER JOIN');
  await expect(step(page, 'Aggregating')).toContainText('count()');

  await workbench.tab('Pipeline').click();
  await expect(page.locator('[data-processor="MergeTreeSelect"]').first()).toBeVisible();
  await expect(page.locator('[data-processor="AggregatingTransform"]').first()).toBeAttached();
});

test('the picture zooms, pans and fits by mouse and keyboard', async ({ page, workbench }) => {
  await workbench.setSql('SELECT count() FROM numbers(9) GROUP BY number % 2');
  await workbench.tab('Plan').click();
  const canvas = page.getByRole('group', { name: 'Plan graph' });
  const card = async () => (await step(page, 'Aggregating').boundingBox())!;
  const start = await card();

  await workbench.button('Zoom in').click();
  expect((await card()).width / start.width).toBeCloseTo(1.3);
  await canvas.press('-');
  await canvas.press('ArrowRight');
  expect((await card()).x).toBeCloseTo(start.x - 80, 0);

  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(start.x + 30, start.y + 20);
  await page.mouse.up();
  await page.mouse.wheel(0, 50);
  await expect.poll(async () => Math.round((await card()).y - start.y)).toBe(-30);
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -100);
  await page.keyboard.up('Control');
  await expect.poll(async () => (await card()).width).toBeGreaterThan(start.width * 1.1);

  await workbench.button('Fit to view').click();
  expect(await card()).toEqual(start);
});

test('EXPLAIN is sent only on request, and what cannot be planned says why', async ({ page, workbench }) => {
  const explains = watchExplains(page);
  await workbench.setSql('SELECT 1');
  await workbench.tab('Plan').click();
  await expect(step(page, 'ReadFromSystemOne')).toBeVisible();

  await workbench.setSql('SELECT * FROM no_such_table');
  await expect(page.getByText('The statement has changed.')).toBeVisible();
  expect(explains).toHaveLength(1);
  await workbench.button('Show plan').click();
  await expect(workbench.alert).toContainText('no_such_table');

  await workbench.setSql('SET max_threads = 1');
  await workbench.button('Show plan').click();
  await expect(page.getByText('This statement has no plan')).toBeVisible();
  expect(explains).toHaveLength(2);
});

test('planning that runs an endless subquery is stopped inside the engine', async ({ page, workbench, sql }) => {
  const running = () => sql(`SELECT count() FROM system.processes WHERE query LIKE 'EXPLAIN%endless%'`);
  await workbench.setSql(
    'SELECT (SELECT sum(sleepEachRow(0.01)) FROM system.numbers SETTINGS max_block_size = 1) AS endless',
  );
  await workbench.tab('Plan').click();
  await expect.poll(running).toBe('1');
  await workbench.button('Stop planning').click();
  await expect(page.getByText('Planning was stopped')).toBeVisible();
  await expect.poll(running).toBe('0');
});
