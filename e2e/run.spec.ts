import { expect, shareOnePage, test } from './fixtures';

shareOnePage();

const running = (marker: string) =>
  `SELECT count() FROM system.processes WHERE query LIKE '%${marker}%' AND query NOT LIKE '%system.processes%'`;

test('Ctrl+Enter runs the statement at the caret, or the selection', async ({ page, workbench }) => {
  await workbench.setSql("SELECT 'first;';\nSELECT 'second';\nSELECT 10 + 5");
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(workbench.cells).toHaveText(['second']);

  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Home');
  for (let count = 0; count < 'SELECT 10'.length; count++) await page.keyboard.press('Shift+ArrowRight');
  await workbench.button('Run').click();
  await expect(workbench.cells).toHaveText(['10']);
});

test('a script runs in order, stops at its first error and keeps each result', async ({ page, workbench, sql }) => {
  await workbench.run(
    "SELECT 'one'; SELECT 'two'; SELECT nope; CREATE TABLE default.after_error (a UInt8) ENGINE = Memory",
  );
  const statements = page.getByRole('listbox', { name: 'Statements' }).getByRole('option');
  await expect(statements).toHaveText([/1 row/, /1 row/, /Failed/, /Skipped/]);
  await expect(workbench.alert).toContainText('nope');
  expect(await sql('EXISTS default.after_error')).toBe('0');

  await statements.first().click();
  await expect(workbench.cells).toHaveText(['one']);
  await page.keyboard.press('ArrowDown');
  await expect(workbench.cells).toHaveText(['two']);
});

test('each tab has a session of its own', async ({ workbench }) => {
  const probe = "SELECT currentDatabase(), getSetting('max_block_size') = 77";
  await workbench.run('USE system; SET max_block_size = 77; CREATE TEMPORARY TABLE mine AS SELECT 42 AS a');
  await workbench.run(`${probe}, a FROM mine`);
  await expect(workbench.cells).toHaveText(['system', '1', '42']);

  await workbench.button('New tab').click();
  await workbench.run(probe);
  await expect(workbench.cells).toHaveText(['default', '0']);
  await workbench.run('SELECT a FROM mine');
  await expect(workbench.alert).toContainText('UNKNOWN_TABLE');
});

test('progress is live, and Stop ends the query inside the engine', async ({ page, workbench, sql }) => {
  await workbench.start('SELECT sum(cityHash64(number)) AS stop_me FROM numbers(1e13)');
  await expect(workbench.status).toContainText(/Running.*read [\d.]+\w of 10T rows, [\d.,]+ .iB/);
  await expect(page.getByRole('progressbar', { name: 'Rows read' })).toBeAttached();
  expect(await sql(running('stop_me'))).toBe('1');

  await workbench.button('Stop').click();
  await expect(workbench.status).toContainText('Stopped');
  await expect(workbench.alert).toHaveCount(0);
  await expect.poll(() => sql(running('stop_me'))).toBe('0');

  await workbench.run('SELECT 7');
  await expect(workbench.cells).toHaveText(['7']);
});

test('an error is marked at its place, after non-ASCII text too', async ({ page, workbench }) => {
  await workbench.run("SELECT 'é';\nSELECT 'привет 🙂' AS a FROM numbers(1) WHERE 1 LIMT 5");
  await expect(workbench.alert).toContainText('Syntax error');
  await expect(page.locator('.squiggly-error')).toHaveCount(1);

  await workbench.button('Line 2, column 48').click();
  await page.keyboard.insertText('LIMIT');
  await expect(page.locator('.squiggly-error')).toHaveCount(0);
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(workbench.cells).toHaveText(['привет 🙂']);
});

test('an error after rows keeps them and says that the result is incomplete', async ({ page, workbench }) => {
  await workbench.run("SELECT number + throwIf(number = 2000000, '<b>too far</b>') FROM system.numbers");
  await expect(workbench.alert).toContainText('<b>too far</b>');
  await expect(page.getByText(/incomplete/i)).toBeVisible();
  await expect(workbench.cells.nth(3)).toHaveText('3');
});
