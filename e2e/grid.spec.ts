import { readFile } from 'node:fs/promises';
import AxeBuilder from '@axe-core/playwright';
import type { Locator } from '@playwright/test';
import cases from '@/testing/cases/values.json' with { type: 'json' };
import { expect, shareOnePage, test } from './fixtures';

shareOnePage();

/** Each drawn row's cells, as text. */
function drawnRows(grid: Locator): Promise<(string | null)[][]> {
  return grid.evaluate((element) =>
    [...element.querySelectorAll('[role=row]')]
      .slice(1)
      .map((row) => [...row.querySelectorAll('[role=gridcell]')].map((cell) => cell.textContent)),
  );
}

const activeCell = (grid: Locator) => grid.getByRole('gridcell', { selected: true });

test('every value arrives exactly', async ({ workbench }) => {
  for (const { why, sql, rows, totals } of cases) {
    await workbench.run(sql);
    await expect.poll(() => drawnRows(workbench.grid), { message: why }).toEqual(totals ? [...rows, totals] : rows);
    await expect(workbench.grid.getByRole('rowheader')).toHaveText([
      ...rows.map((_, row) => `${row + 1}`),
      ...(totals ? ['Totals'] : []),
    ]);
    await expect(workbench.grid).toHaveAttribute('aria-rowcount', `${1 + rows.length + (totals ? 1 : 0)}`);
  }
});

test('NULL, empty, unprintable and huge values are recognisable, and copy whole', async ({
  workbench,
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await workbench.run(String.raw`SELECT NULL, 'NULL', '', 'a\nb', 'a\xFF', repeat('0123456789', 1000000)`);
  const { cells, grid } = workbench;
  await expect(cells).toHaveCount(6);
  const [row] = await drawnRows(grid);
  expect(row!.slice(0, 5)).toEqual(['NULL', 'NULL', '', 'a\nb', 'a\\xFF']);
  expect(row![5]!.length).toBeLessThan(5000);
  await expect(cells.nth(0).getByText('NULL')).toHaveCSS('font-style', 'italic');
  await expect(cells.nth(1)).toHaveCSS('font-style', 'normal');
  await expect(cells.nth(2)).toHaveAccessibleName('empty');

  await cells.nth(3).click();
  await page.keyboard.press('ControlOrMeta+C');
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe('a\nb');
  await page.keyboard.press('End');
  await page.keyboard.press('ControlOrMeta+C');
  await expect.poll(() => page.evaluate(async () => (await navigator.clipboard.readText()).length)).toBe(10_000_000);
});

test('ten million rows scroll by scrollbar, wheel and keyboard', async ({ workbench, page }) => {
  await workbench.run('SELECT number FROM numbers(10000000)');
  const { cells, grid } = workbench;
  await expect(grid).toHaveAttribute('aria-rowcount', '10000001');
  await grid.evaluate((element) => (element.scrollTop = element.scrollHeight));
  await expect(cells.last()).toHaveText('9999999');
  await expect(cells.last()).toBeInViewport({ ratio: 0.9 });
  expect(await cells.count()).toBeLessThan(60);

  await grid.evaluate((element) => (element.scrollTop = element.scrollHeight / 2));
  await expect(cells.first()).toHaveText(/^(?:499|500)\d{4}$/);
  const middle = Number(await cells.first().textContent());
  const rowPx = (await grid.getByRole('row').last().boundingBox())!.height;
  await grid.hover();
  for (const turn of [1, 2]) {
    await page.mouse.wheel(0, 10 * rowPx);
    await expect(cells.first()).toHaveText(`${middle + 10 * turn}`);
  }

  await cells.nth(2).click();
  for (const [key, value] of [
    ['ArrowDown', `${middle + 23}`],
    ['ControlOrMeta+End', '9999999'],
    ['ArrowUp', '9999998'],
    ['ControlOrMeta+Home', '0'],
  ] as const) {
    await page.keyboard.press(key);
    await expect(activeCell(grid)).toHaveText(value);
    await expect(activeCell(grid)).toBeInViewport({ ratio: 0.9 });
  }
});

test('two thousand columns are drawn a screenful at a time, and resize', async ({ workbench, page }) => {
  await workbench.run(
    `SELECT * FROM generateRandom(arrayStringConcat(arrayMap(i -> concat('c', toString(i), ' UInt8'), range(2000)), ','), 1) LIMIT 3`,
  );
  const { cells, grid } = workbench;
  await expect(grid).toHaveAttribute('aria-colcount', '2001');
  expect(await cells.count()).toBeLessThan(100);

  const before = (await grid.getByRole('columnheader', { name: 'c0 UInt8' }).boundingBox())!;
  await page.mouse.move(before.x + before.width - 2, before.y + 10);
  await page.mouse.down();
  await page.mouse.move(before.x + before.width + 58, before.y + 10);
  await page.mouse.up();
  await expect(cells.first()).toHaveCSS('width', `${before.width + 60}px`);

  await cells.first().click();
  await page.keyboard.press('End');
  await expect(activeCell(grid)).toHaveAttribute('aria-colindex', '2001');
  await expect(grid.getByRole('columnheader', { name: 'c1999 UInt8' })).toBeInViewport({ ratio: 0.9 });
  await expect(grid.getByRole('rowheader').first()).toBeInViewport();
});

test('an endless query stops at the budget and says so', async ({ workbench, page, sql }) => {
  await workbench.run('SELECT * FROM system.numbers');
  await expect(page.getByText(/stopped at the memory budget of 256 MiB, after 31,060,\d{3} rows/)).toBeVisible();
  await expect
    .poll(() => sql("SELECT count() FROM system.processes WHERE query LIKE 'SELECT * FROM system.numbers%'"))
    .toBe('0');
});

test('bars and colours are drawn, and totals stay in view', async ({ workbench, page }) => {
  await workbench.run(`
    SELECT number AS n, bar(n + 1, 0, 80, 10) AS b, colorSRGBToOKLCH((30, 20, 10)) AS c, '#FF8800' AS h
    FROM numbers(80) GROUP BY n WITH TOTALS ORDER BY n`);
  const { grid } = workbench;
  await expect(grid.getByRole('meter').nth(2)).toHaveAttribute('aria-valuenow', '0.375');
  const filled = await grid
    .getByRole('meter')
    .nth(2)
    .evaluate((meter) => meter.firstElementChild!.getBoundingClientRect().width / meter.clientWidth);
  expect(filled).toBeCloseTo(0.0375, 3);
  await expect(grid.getByRole('img', { name: '#1e140a' }).first()).toHaveCSS('background-color', 'rgb(30, 20, 10)');
  await expect(grid.getByRole('img', { name: '#ff8800' }).first()).toBeVisible();
  await expect(grid.getByRole('rowheader', { name: 'Totals' })).toBeInViewport({ ratio: 0.9 });
  expect((await new AxeBuilder({ page }).include('[role=grid]').analyze()).violations).toEqual([]);
});

test("a statement's own FORMAT is text or a download", async ({ workbench, page }) => {
  const text = page.getByRole('region', { name: 'Result text' });
  await workbench.run("SELECT '<b>' AS a FORMAT JSONEachRow");
  await expect(text).toHaveText('{"a":"<b>"}');

  await workbench.run('SELECT number FROM numbers(1000000) FORMAT CSV');
  await expect(page.getByText('1,000,000 lines')).toBeVisible();
  await text.press('End');
  await expect(text).toContainText('999999');
  expect((await text.textContent())!.length).toBeLessThan(1000);

  await workbench.run('SELECT 258::UInt16 FORMAT RowBinary');
  await expect(page.getByText('RowBinary, 2 B')).toBeVisible();
  const [saved] = await Promise.all([page.waitForEvent('download'), workbench.button('Download').click()]);
  expect([...(await readFile(await saved.path()))]).toEqual([2, 1]);
});

test('no rows, no output and an incomplete result each say so', async ({ workbench, page }) => {
  await workbench.run('SELECT 1 AS one WHERE 0');
  await expect(page.getByText('The query ran, and its result is empty.')).toBeVisible();
  await expect(workbench.grid.getByRole('columnheader', { name: 'one UInt8' })).toBeVisible();

  await workbench.run('SET max_threads = 1');
  await expect(page.getByText('The statement ran and has no output.')).toBeVisible();

  await workbench.run('SELECT number, throwIf(number = 1000000) FROM system.numbers');
  await expect(page.getByText('This result is incomplete')).toBeVisible();
  await expect(workbench.cells.first()).toHaveText('0');
});
