import AxeBuilder from '@axe-core/playwright';
import { expect, shareOnePage, test } from './fixtures';

shareOnePage();

test('bars and colours are followed into a view, and a colour tints a bar', async ({ workbench, page, sql }) => {
  await sql(`CREATE OR REPLACE VIEW values_view AS
    SELECT bar(0, 0, 1, 12) AS empty, bar(3, 0, 80, 10) AS b, colorSRGBToOKLCH((30, 20, 10), 1.8) AS c,
      (0.5, 0.1, 30.) AS point`);
  await workbench.run('SELECT * FROM values_view');
  const { grid, cells } = workbench;
  await expect(grid.getByRole('meter', { name: 'empty' })).toHaveAttribute('aria-valuemax', '12');
  await expect(grid.getByRole('img')).toHaveAccessibleName('#1e140a');
  await grid.getByRole('img').hover();
  await expect(page.getByRole('tooltip')).toContainText(/#1e140a.*30, 20, 10.*OKLCH.*OKLAB.*1\.8/);

  await grid.getByRole('columnheader').nth(2).click({ button: 'right' });
  await page.getByRole('menuitemcheckbox', { name: 'Tint by c' }).click();
  await expect(cells.nth(1).getByRole('meter').locator('div')).toHaveCSS('background-color', 'rgb(30, 20, 10)');
  await workbench.button('Raw').click();
  await expect(cells.nth(1)).toHaveText('▍');
  await expect(grid.getByRole('img')).toHaveCount(0);
});

test('palettes and ANSI codes are drawn, and the text stays the value', async ({ workbench }) => {
  await workbench.run(`SELECT arrayMap(r -> colorSRGBToOKLAB((r, 0, 0)), [16, 255]), '\\e[38;5;208m<b>\\e[0m!'`);
  const { cells } = workbench;
  await expect(cells.first().getByRole('img').last()).toHaveAccessibleName('#ff0000');
  await expect(cells.last().getByText('<b>')).toHaveCSS('color', 'rgb(255, 135, 0)');
  expect(await cells.last().textContent()).toBe('\x1b[38;5;208m<b>\x1b[0m!');
});

test('the inspector opens trees, long text, bytes and totals', async ({ workbench, page }) => {
  await workbench.run(`SELECT '{"id":18446744073709551615,"s":"a\\\\tb"}'::JSON AS j, range(200000) AS big,
    repeat('ab', 50000) || 'END' AS long, unhex('61FF') AS bytes, count() AS n FROM numbers(7) GROUP BY number WITH TOTALS LIMIT 1`);
  const inspector = page.getByRole('region', { name: 'Inspector' });
  await workbench.cells.first().dblclick();
  await expect(inspector.getByRole('treeitem')).toHaveText(['id 18446744073709551615', 's a\tb']);
  expect((await new AxeBuilder({ page }).include('[aria-label=Inspector]').analyze()).violations).toEqual([]);
  await inspector.getByRole('treeitem').last().click();
  await expect(inspector.getByRole('region', { name: 'Value' }).locator('[data-symbol]')).toHaveAttribute(
    'data-symbol',
    '\\t',
  );

  await workbench.grid.press('ArrowRight');
  for (const key of ['End', 'Enter', 'End', 'Enter']) await inspector.getByRole('tree').press(key);
  await expect(inspector.getByRole('treeitem').last()).toHaveText('200000 199999');
  await workbench.grid.press('ArrowRight');
  await expect(inspector.getByRole('region', { name: 'Value' })).toHaveText(`${'ab'.repeat(50000)}END`);
  await workbench.grid.press('ArrowRight');
  await expect(inspector.getByRole('region', { name: 'Bytes' })).toHaveText('61 FF');
  for (const key of ['ArrowRight', 'ArrowDown']) await workbench.grid.press(key);
  await expect(inspector).toContainText('Totals');
  await expect(inspector.getByRole('region', { name: 'Value' })).toHaveText('7');
});

test('an aggregate state is hex, and one click finalizes it', async ({ workbench }) => {
  await workbench.run('SELECT sumState(number) AS s FROM numbers(100)');
  await expect(workbench.cells).toHaveText(['5613000000000000']);
  await workbench.cells.dblclick();
  await workbench.button('finalizeAggregation').click();
  await expect(workbench.cells).toHaveText(['4950']);
});

test("the editor's picker rewrites a literal in its own space", async ({ workbench, page, sql }) => {
  const workers: string[] = [];
  page.on('worker', (worker) => workers.push(worker.url()));
  await workbench.setSql('SELECT 1;\n\n\n\nSELECT colorOKLCHToSRGB((0.628, 0.2577, 29.23), 1.8)');
  const swatch = page.locator('.colorpicker-color-decoration');
  await expect(swatch).toHaveCSS('background-color', /^rgb\(255, \d, \d\)/);
  await swatch.click();
  const line = page.locator('.view-line', { hasText: 'colorOKLCH' });
  for (const position of [
    { x: 100, y: 60 },
    { x: 60, y: 30 },
  ]) {
    const before = await line.innerText();
    await page.locator('.saturation-wrap').click({ position });
    await expect.poll(() => line.innerText()).not.toBe(before);
  }
  const [, call] = /^SELECT(colorOKLCHToSRGB\(\([^()]+\),1\.8\))$/.exec(
    (await line.innerText()).replace(/[^!-~]/g, ''),
  )!;
  const channels = (await sql(`SELECT untuple(${call})`)).split('\t');
  await expect(swatch).toHaveCSS(
    'background-color',
    `rgb(${channels.map((channel) => Math.round(+channel)).join(', ')})`,
  );
  expect(workers).toEqual([]);
});
