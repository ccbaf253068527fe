import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { LARGE_PLAN_SQL } from '@/testing/large-plans';
import { expect, shareOnePage, test, type Workbench } from './fixtures';

shareOnePage();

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

const JOIN_SQL = `SELECT country, sum(total) AS revenue FROM shop.orders JOIN shop.customers USING customer_id
  WHERE ordered_at >= '2025-10-01' GROUP BY country ORDER BY revenue DESC LIMIT 5`;

async function openPlan(workbench: Workbench, sql: string) {
  await workbench.setSql(sql);
  await workbench.tab('Plan').click();
  await expect(workbench.page.locator('[data-step]').first()).toBeAttached();
}

test('a read shows its funnel, and the panel explains the step', async ({ page, workbench }) => {
  await openPlan(workbench, 'INSERT INTO nowhere SELECT * FROM shop.orders WHERE order_id = 500000');
  const read = step(page, 'ReadFromMergeTree');
  await expect(read.locator('[data-stage="Primary key"]')).toContainText('12 parts');
  await expect(read.locator('[data-stage="order_id_range"] text')).toHaveText(['order_id_range', '1', '1 part']);

  await read.click();
  const panel = page.getByRole('complementary', { name: 'Details' });
  await expect(panel).toContainText('skipping the parts and granules');
  await panel.getByText('As the engine printed it').click();
  await expect(panel).toContainText('Read Type: Default');
});

test('Analyze measures every step, ranks them, and keeps the zoom', async ({ page, workbench, sql }) => {
  const explains = watchExplains(page);
  await openPlan(workbench, JOIN_SQL);
  await expect(workbench.button('Analyze')).toHaveAccessibleDescription('runs the query');
  expect(explains.join()).not.toContain('ANALYZE');
  await workbench.button('Zoom in').click();
  const scene = page.getByRole('group', { name: 'Plan graph' }).locator('> g');
  const scale = async () => /scale\(.*\)/.exec((await scene.getAttribute('transform'))!)![0];
  const before = await scale();

  await workbench.button('Analyze').click();
  await expect(step(page, 'Join')).toContainText('%');
  const groups = await sql(`SELECT uniqExact(country) FROM shop.customers`);
  await expect(step(page, 'Aggregating')).toHaveAttribute('aria-label', new RegExp(`, ${groups} rows`));
  const widths = await page
    .locator('[data-rows="measured"] path[stroke-width]')
    .evaluateAll((paths) => paths.map((path) => Number(path.getAttribute('stroke-width'))));
  expect(Math.max(...widths)).toBeGreaterThan(5 * Math.min(...widths));

  const hottest = page.getByRole('list', { name: 'Steps by time' }).getByRole('button').first();
  await hottest.click();
  await expect(page.locator('[data-step][aria-selected="true"]')).toHaveAttribute(
    'data-step',
    await hottest.locator('b').innerText(),
  );
  expect(await scale()).toBe(before);
});

test('Analyze is stopped inside the engine, and its failure leaves the plan', async ({ page, workbench, sql }) => {
  const running = () => sql(`SELECT count() FROM system.processes WHERE query LIKE 'EXPLAIN ANALYZE%endless%'`);
  await openPlan(
    workbench,
    'SELECT sum(sleepEachRow(0.01)) AS endless FROM system.numbers SETTINGS max_block_size = 1',
  );
  await workbench.button('Analyze').click();
  await expect.poll(running).toBe('1');
  await workbench.button('Stop analyzing').click();
  await expect.poll(running).toBe('0');

  await workbench.setSql(`SELECT throwIf(number = 5, 'five') FROM numbers(9)`);
  await workbench.button('Show plan').click();
  await expect(step(page, 'Aggregating')).toHaveCount(0);
  await workbench.button('Analyze').click();
  await expect(workbench.alert).toContainText('five');
  await expect(step(page, 'ReadFromSystemNumbers')).toBeVisible();
});

test('steps fold, collapse and are found, by keyboard and in the outline', async ({ page, workbench }) => {
  await openPlan(workbench, JOIN_SQL);
  const selected = page.locator('[data-step][aria-selected="true"]');
  await expect(step(page, 'Expression')).toHaveCount(0);
  await page.getByRole('searchbox', { name: 'Find a step' }).fill('project names');
  await page.keyboard.press('Enter');
  await expect(selected).toHaveAttribute('data-step', 'Expression');
  await page.getByRole('searchbox', { name: 'Find a step' }).clear();

  await step(page, 'Join').press('Enter');
  await expect(selected).toHaveAttribute('data-step', 'Join');
  await page.keyboard.press('Space');
  await expect(step(page, 'ReadFromMergeTree')).toHaveCount(0);
  await page.keyboard.press('Space');
  await expect(step(page, 'ReadFromMergeTree')).toHaveCount(2);
  await page.keyboard.press('Home');
  await expect(step(page, 'Limit')).toBeFocused();

  await workbench.button('Outline').click();
  const outline = page.getByRole('tree', { name: 'Plan outline' });
  await outline.getByRole('treeitem').first().press('ArrowDown');
  await expect(outline.getByRole('treeitem', { selected: true })).toHaveAccessibleName(/^Sorting.*top: 5/);
  await workbench.button('Show Expression steps').click();
  await expect(outline.getByRole('treeitem').first()).toContainText('Expression');
});

test('the whole picture is saved as an SVG that stands alone, and as a PNG', async ({ page, workbench }) => {
  await openPlan(workbench, `SELECT count() FROM shop.orders WHERE toString(total) = '<b>&'`);
  const save = async (format: string) => {
    await workbench.button('Save the picture').click();
    const download = page.waitForEvent('download');
    await page.getByRole('menuitem', { name: `Save as ${format}` }).click();
    return readFile(await (await download).path());
  };
  const svg = String(await save('SVG'));
  expect(svg).toContain('&lt;b&gt;&amp;');
  expect(svg).not.toMatch(/var\(|class=|color\(|color-mix|currentcolor/i);
  const png = await save('PNG');
  expect(png.readUInt32BE(16)).toBe(Math.ceil(2 * Number(/<svg[^>]* width="([\d.]+)"/.exec(svg)![1])));
});

test('a plan of 1,000 steps is searched, and crossed by the minimap', async ({ page, workbench }) => {
  await openPlan(workbench, LARGE_PLAN_SQL);
  await workbench.button('Show Expression steps').click();
  await expect.poll(() => page.locator('[data-step]').count()).toBeGreaterThan(1000);
  const last = step(page, 'Aggregating').last();
  await expect(last).not.toBeInViewport();
  await page.getByRole('searchbox', { name: 'Find a step' }).fill('aggregating');
  await page.keyboard.press('Shift+Enter');
  await expect(page.getByText('250 of 250')).toBeVisible();
  await expect(last).toBeInViewport();
  await page.locator('[data-minimap]').click();
  await expect(last).not.toBeInViewport();
});
