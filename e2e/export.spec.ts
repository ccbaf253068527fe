import { readFile } from 'node:fs/promises';
import type { Download } from '@playwright/test';
import { expect, test, Workbench } from './fixtures';

async function choose(workbench: Workbench, format: string): Promise<void> {
  await workbench.button('Export').click();
  await workbench.page.getByRole('menuitem', { name: format, exact: true }).click();
}

async function exported(workbench: Workbench, format: string): Promise<string> {
  const download = workbench.page.waitForEvent('download');
  await choose(workbench, format);
  return (await download).path();
}

test('text comes from the page, and Parquet from a second run in the session', async ({ page, workbench, sql }) => {
  await workbench.run("CREATE TEMPORARY TABLE kept AS SELECT '=1+1' AS s, -5 AS n; SELECT * FROM kept");
  let runs = 0;
  page.on('request', (request) => void (runs += Number(request.postData() === 'SELECT * FROM kept')));
  expect(await readFile(await exported(workbench, 'CSV for spreadsheets'), 'utf8')).toBe(
    `\ufeff"s","n"\r\n"'=1+1",-5\r\n`,
  );
  await expect(page.getByText('Exported result.csv: 1 row')).toBeVisible();
  expect(runs).toBe(0);
  expect(await sql(`SELECT * FROM file('${await exported(workbench, 'Parquet')}', Parquet)`)).toBe('=1+1\t-5');
  expect(runs).toBe(1);
});

test('a capped result is exported whole; a failed or cancelled export gives no file', async ({ page, sql }) => {
  await page.addInitScript(() => localStorage.setItem('planhouse.result-budget', '10000'));
  const workbench = new Workbench(page);
  await workbench.open();
  await workbench.run('SELECT number AS n FROM numbers(300000)');
  await workbench.button('Export').click();
  await expect(page.getByRole('menu')).toContainText(/^Runs the query again/);
  await page.keyboard.press('Escape');
  const path = await exported(workbench, 'JSON lines');
  expect(await sql(`SELECT count(), sum(n) FROM file('${path}', JSONEachRow, 'n UInt64')`)).toBe('300000\t44999850000');
  await workbench.tab('Chart').click();
  await expect(page.getByText('The chart covers only')).toBeVisible();
  await workbench.tab('Result').click();

  const downloads: Download[] = [];
  page.on('download', (download) => void downloads.push(download));
  await workbench.run("SELECT number, throwIf(number = 1000000, 'late trouble') FROM numbers(2000000)");
  await choose(workbench, 'CSV');
  await expect(workbench.alert).toContainText(/no file was saved: .*late trouble/, { timeout: 30_000 });

  await workbench.run('SELECT number AS endless FROM system.numbers');
  await choose(workbench, 'TSV');
  await expect(page.getByText(/Exporting result.tsv: [\d,]+ rows/)).toBeVisible();
  await workbench.button('Cancel export').click();
  await expect(page.getByText('The export was cancelled')).toBeVisible();
  await expect
    .poll(() => sql("SELECT count() FROM system.processes WHERE query LIKE 'SELECT number AS endless%'"))
    .toBe('0');
  expect(downloads).toEqual([]);
});

test('with no storage of its own, the page downloads from memory', async ({ page, workbench }) => {
  await page.evaluate(() => Object.defineProperty(navigator, 'storage', { value: undefined }));
  await workbench.run('SELECT 1 AS n');
  expect(await readFile(await exported(workbench, 'TSV'), 'utf8')).toBe('n\n1\n');
});

// No dialog can be shown here, so a stand-in picks the file. The handle and its stream are the browser's own.
test('a picked file is written in place, and removed after a failure', async ({ page, workbench, sql }) => {
  await page.evaluate(() => {
    Object.defineProperties(navigator, { webdriver: { value: false }, userAgent: { value: 'Chrome' } });
    const showSaveFilePicker = async ({ suggestedName }: { suggestedName: string }) =>
      (await navigator.storage.getDirectory()).getFileHandle(suggestedName, { create: true });
    Object.assign(window, { showSaveFilePicker });
  });
  const read = (name: string) =>
    page.evaluate(async (name) => {
      const file = await (await navigator.storage.getDirectory()).getFileHandle(name).catch(() => undefined);
      return (await file?.getFile())?.text();
    }, name);
  await workbench.run('CREATE TABLE export_gone ENGINE = Memory AS SELECT 7 AS n; SELECT * FROM export_gone');
  await sql('DROP TABLE export_gone');
  await choose(workbench, 'CSV');
  await expect(page.getByText('Exported result.csv')).toBeVisible();
  expect(await read('result.csv')).toBe('"n"\n7\n');
  await choose(workbench, 'Parquet');
  await expect(workbench.alert).toContainText('export_gone');
  expect(await read('result.parquet')).toBeUndefined();
});
