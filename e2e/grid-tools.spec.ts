import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { expect, shareOnePage, test, type Workbench } from './fixtures';

shareOnePage();

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const clipboard = (page: Page) => expect.poll(() => page.evaluate(() => navigator.clipboard.readText()));
const heading = ({ grid }: Workbench, name: string) => grid.getByRole('columnheader', { name });

async function choose(workbench: Workbench, column: string, item: string) {
  await heading(workbench, column).click({ button: 'right' });
  await workbench.page.getByRole('menu').getByText(item, { exact: true }).click();
  await expect(workbench.page.getByRole('menu')).toBeHidden();
}

test('a column sorts by its button, its menu and the keyboard', async ({ workbench, page }) => {
  await workbench.run('SELECT arrayJoin([10, NULL, 9, 100]) AS v');
  const { cells } = workbench;
  await heading(workbench, 'v').getByRole('button', { name: 'Sort' }).click();
  await expect(cells).toHaveText(['9', '10', '100', 'NULL']);
  await choose(workbench, 'v', 'Sort descending');
  await expect(cells).toHaveText(['100', '10', '9', 'NULL']);
  await expect(heading(workbench, 'v')).toHaveAttribute('aria-sort', 'descending');

  await expect(workbench.grid).toBeFocused();
  await page.keyboard.press('Alt+ArrowDown');
  await page.getByRole('menuitemcheckbox', { name: 'Sort descending', checked: true }).press('Enter');
  await expect(cells).toHaveText(['10', 'NULL', '9', '100']);
});

test('ranges are selected, summed and copied', async ({ workbench, page }) => {
  await workbench.run("SELECT 9007199254740993 + number AS n, concat('=A', toString(number)) AS f FROM numbers(200)");
  const { cells, grid } = workbench;
  const summary = page.getByRole('status', { name: 'Selection' });
  await cells.nth(1).click();
  await page.keyboard.press('ControlOrMeta+C');
  await clipboard(page).toBe('=A0');

  await cells.nth(2).click({ modifiers: ['Shift'] });
  await expect(summary).toHaveText('4 cells, sum 18014398509481987');
  await page.keyboard.press('ControlOrMeta+C');
  await clipboard(page).toBe("9007199254740993\t'=A0\n9007199254740994\t'=A1");
  await page.keyboard.press('Shift+ArrowDown');
  await expect(grid.getByRole('gridcell', { selected: true })).toHaveCount(6);

  await grid.getByRole('rowheader', { name: '2', exact: true }).click();
  await workbench.button('Copy cells').click();
  await page.getByRole('menuitem', { name: 'Copy as JSON' }).click();
  await clipboard(page).toBe('[\n  {"n": "9007199254740994", "f": "=A1"}\n]');

  await heading(workbench, 'f String').click();
  await expect(summary).toHaveText('200 cells');
  await page.keyboard.press('ControlOrMeta+A');
  await expect(summary).toHaveText(/^400 cells, sum/);

  await cells.nth(1).hover();
  await page.mouse.down();
  await cells.nth(5).hover();
  await expect(summary).toHaveText('3 cells');
  const box = (await cells.nth(5).boundingBox())!;
  await page.mouse.move(box.x + 10, page.viewportSize()!.height + 300);
  await expect(summary).toHaveText('200 cells');
  await page.mouse.up();
});

test('find counts, marks and walks its matches', async ({ workbench, page }) => {
  await workbench.run(
    "SELECT number AS n, if(n % 40000 = 7, concat('Needle ', toString(n)), 'hay') FROM numbers(100000)",
  );
  const { grid } = workbench;
  const current = grid.getByRole('gridcell', { selected: true });
  await workbench.cells.first().click();
  await page.keyboard.press('ControlOrMeta+F');
  await page.keyboard.type('needle');
  await expect(page.getByRole('status', { name: 'Matches' })).toHaveText('1 of 3');
  await expect(grid.locator('[data-match]')).toHaveText(['Needle 7']);
  await page.keyboard.press('Shift+Enter');
  await expect(current).toHaveText('Needle 80007');
  await expect(current).toBeInViewport({ ratio: 0.9 });
  await page.keyboard.press('Enter');
  await expect(current).toHaveText('Needle 7');
  await page.keyboard.press('Escape');
  await expect(grid).toBeFocused();
  await expect(grid.locator('[data-match]')).toHaveCount(0);
});

test('a wide result is pinned, shaded and transposed', async ({ workbench, page }) => {
  const columns = Array.from({ length: 40 }, (_, at) => `number + ${at} AS c${at}`);
  await workbench.run(`SELECT ${columns.join()} FROM numbers(150)`);
  const { cells, grid } = workbench;
  await choose(workbench, 'c2 UInt64', 'Pin');
  await choose(workbench, 'c2 UInt64', 'Heat shading');
  await expect(cells.first()).toHaveCSS('--level', '0');
  await cells.first().click();
  await page.keyboard.press('ControlOrMeta+End');
  await expect(heading(workbench, 'c39 ')).toBeInViewport({ ratio: 0.9 });
  const pinned = grid.getByRole('row').last().getByRole('gridcell').first();
  await expect(pinned).toHaveText('151');
  await expect(pinned).toBeInViewport({ ratio: 0.9 });
  await expect(pinned).toHaveCSS('--level', '1');

  await workbench.button('Transpose').click();
  await expect(grid).toHaveAttribute('aria-rowcount', '41');
  await expect(heading(workbench, 'Row 150')).toBeInViewport();
  await expect(grid.getByRole('rowheader').last()).toHaveText('c39 UInt64');
  await expect(grid.getByRole('gridcell', { selected: true })).toHaveText('188');
  await workbench.button('Previous rows').click();
  await expect(grid.getByRole('gridcell', { selected: true })).toHaveText('39');
});

test('Raw shows the text behind a bar and a colour', async ({ workbench }) => {
  await workbench.run("SELECT bar(3, 0, 4, 4), '#ff8800'");
  await expect(workbench.grid.getByRole('meter')).toBeVisible();
  await workbench.button('Raw').click();
  await expect(workbench.cells).toHaveText(['███', '#ff8800']);
  await expect(workbench.grid.getByRole('meter').or(workbench.grid.getByRole('img'))).toHaveCount(0);
});

test('a profile describes its column, and the tools say when rows are missing', async ({ workbench, page }) => {
  await workbench.run('SELECT nullIf(number % 5, 4) AS v FROM numbers(100)');
  await choose(workbench, 'v', 'Profile');
  const profile = page.getByRole('region', { name: 'Column profile' });
  await expect(profile.getByRole('definition')).toHaveText(['100', '20% 20', '4', '0', '1', '3']);
  await expect(profile.getByRole('listitem', { name: '20 rows: 3' })).toBeVisible();
  const axe = new AxeBuilder({ page }).include('[role=grid], [aria-label="Grid tools"], [aria-label="Column profile"]');
  expect((await axe.analyze()).violations).toEqual([]);

  await workbench.run('SELECT number AS v, throwIf(number = 1000000) FROM system.numbers');
  await choose(workbench, 'v UInt64', 'Sort descending');
  await expect(page.getByRole('group', { name: 'Grid tools' })).toContainText(/Covers the [\d,]+ loaded rows only/);
  await choose(workbench, 'v UInt64', 'Profile');
  await expect(profile).toContainText(/Covers the [\d,]+ loaded rows only/);
});

test('the inspector follows the active cell, and a rendering outlasts a run', async ({ workbench, page }) => {
  const sql = "SELECT arrayJoin(['#ff0000', '#00ff00']) AS c";
  await workbench.run(sql);
  await choose(workbench, 'c String', 'Sort ascending');
  await expect(workbench.cells).toHaveText(['#00ff00', '#ff0000']);
  await workbench.cells.first().dblclick();
  const inspector = page.getByRole('region', { name: 'Inspector' });
  await expect(inspector).toContainText('#00ff00');
  await page.keyboard.press('ArrowDown');
  await expect(inspector).toContainText('#ff0000');
  await page.keyboard.press('Escape');
  await expect(inspector).toBeHidden();

  await choose(workbench, 'c String', 'Raw text');
  await workbench.run(`${sql} LIMIT 1`);
  await expect(workbench.cells).toHaveText(['#ff0000']);
  await expect(workbench.grid.getByRole('img')).toHaveCount(0);
});
