import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { expect, shareOnePage, test } from './fixtures';

shareOnePage();

const chartOf = (page: Page, kind = '') => page.getByRole('img', { name: new RegExp(`${kind} chart of`) });

test('opening the chart sends nothing, and Run keeps it open as adjusted', async ({ page, workbench }) => {
  await workbench.run("SELECT ['a', 'b'][number + 1] AS k, number + 1 AS v FROM numbers(2)");
  const sent: string[] = [];
  page.on('request', (request) => void (request.url().includes('/clickhouse/') && sent.push(request.postData() ?? '')));
  await workbench.tab('Chart').click();
  await expect(chartOf(page, 'bar')).toBeVisible();
  // The editor checks its text's syntax in its own time.
  expect(sent.filter((sql) => sql.includes('numbers') && !sql.includes('formatQuery('))).toEqual([]);

  await page.getByRole('radio', { name: 'Area' }).click();
  await workbench.run('SELECT toString(number) AS k, number AS v FROM numbers(100)');
  await expect(chartOf(page, 'area')).toBeVisible();
  await expect(page.getByRole('note')).toHaveText('k: only the 60 largest of 100 values are shown.');

  await workbench.run('SELECT [1] AS list');
  await expect(page.getByText('Nothing to chart')).toBeVisible();
  await workbench.run('SELECT nothing');
  await expect(workbench.alert).toContainText('nothing');
});

test('times are drawn as written, tooltips are exact, and a saved picture has its legend', async ({
  page,
  workbench,
}) => {
  await workbench.tab('Chart').click();
  await workbench.run(`SELECT toDateTime('2024-03-10 01:00:00', 'Asia/Tokyo') + intDiv(number, 2) * 3600 AS t,
    ['north', '<south>'][number % 2 + 1] AS side, if(number = 4, NULL, bitNot(number)) AS v FROM numbers(10)`);
  const chart = chartOf(page, 'line');
  await expect(chart.locator('[aria-label="x-axis tick label"] text').first()).toHaveText('01:002024-03-10');
  await expect(chart.locator('[aria-label="line"] path').first()).toHaveAttribute('d', /^M[^M]+M[^M]+$/);
  await chart.press('Home');
  await expect(page.getByRole('tooltip')).toHaveText(
    '2024-03-10 01:00:00north18446744073709551615<south>18446744073709551614',
  );

  const save = async (format: string): Promise<Buffer> => {
    await workbench.button('Save the chart').click();
    const download = page.waitForEvent('download');
    await page.getByRole('menuitem', { name: `Save as ${format}` }).click();
    return readFile(await (await download).path());
  };
  const svg = String(await save('SVG'));
  expect(svg).toContain('&lt;south&gt;');
  expect(svg).not.toContain('var(--');
  expect((await save('PNG')).readUInt32BE(16)).toBe(2 * Number(await chart.getAttribute('width')));
});

test('a million rows are thinned, and their one peak can be pointed at', async ({ page, workbench }) => {
  await workbench.tab('Chart').click();
  await workbench.run('SELECT number AS x, if(number = 500001, 987654, number % 7) AS y FROM numbers(1000000)');
  await expect(page.getByRole('note')).toContainText('1,000,000 rows thinned', { timeout: 30_000 });
  const box = (await chartOf(page).boundingBox())!;
  const line = (await chartOf(page).locator('[aria-label="line"]').boundingBox())!;
  await page.mouse.move(line.x + line.width / 2, box.y + 45);
  await expect(page.getByRole('tooltip')).toHaveText('500001y987654');
});
