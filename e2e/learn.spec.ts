import type { Locator, Page } from '@playwright/test';
import frozen from '@/lib/learn/link-1.fixture.json' with { type: 'json' };
import { encodeLink } from '@/lib/share/link';
import { expect, test } from './fixtures';

const button = (scope: Page | Locator, name: string) => scope.getByRole('button', { name, exact: true });

async function answer(card: Locator, sql: string, verdict: string): Promise<void> {
  await card.getByRole('textbox', { name: 'Your answer' }).fill(sql);
  await button(card, 'Check').click();
  await expect(card.getByRole('status', { name: 'Verdict' })).toContainText(verdict);
}

/** The requests to the engine that make a scratch database, without which no exercise runs. */
function watchScratch(page: Page): string[] {
  const sent: string[] = [];
  page.on('request', (request) => request.postData()?.includes('scratch') && sent.push(request.url()));
  return sent;
}

// A page that is closed during a run leaves its scratch database, whose tables the workbench's sidebar would then list.
test.beforeEach(async ({ sql }) => {
  const names = await sql("SELECT name FROM system.databases WHERE startsWith(name, 'planhouse_scratch_')");
  for (const name of names.split('\n').filter(Boolean)) await sql(`DROP DATABASE IF EXISTS ${name} SYNC`);
});

test('a learner is shown what differs, takes a hint, and keeps their progress', async ({ page, context }) => {
  await page.goto('/learn/');
  await page.getByRole('link', { name: /Strings.*Tidy/ }).click();
  const card = page.getByRole('region', { name: 'Find the accents' });
  await button(card, 'Show rows').click();
  await expect(card.getByRole('gridcell', { name: 'Jalapeño' })).toBeVisible();

  await answer(card, 'SELECT id FROM products WHERE id IN (1, 27)', '1 missing row and 1 extra row');
  await expect(card.getByRole('group', { name: 'Missing' }).getByRole('gridcell')).toHaveText(['48']);
  await expect(card.getByRole('group', { name: 'Extra' }).getByRole('gridcell')).toHaveText(['1']);
  await answer(card, 'SELECT arrayJoin([27, 48])', 'not on the second data set');
  await button(card, 'Hint').click();
  await expect(card.getByText(/^Hint \d/)).toHaveText(['Hint 1 of 2']);

  const other = await context.newPage();
  await other.goto(page.url());
  const sql = "SELECT toInt64(id) AS x FROM products WHERE match(name, '[^ -~]') ORDER BY x DESC";
  await answer(card, sql, 'Correct.');
  await expect(other.getByRole('navigation', { name: 'Lessons' })).toContainText('Strings1/5');
  await page.reload();
  await expect(card).toContainText('Solved');
  await expect(card.getByRole('textbox')).toHaveValue(sql);
});

test('a plan is drawn, speed is judged by granules, and a run can be stopped', async ({ page }) => {
  await page.goto('/learn/?lesson=fast');
  const example = page.getByRole('group', { name: 'Example' }).first();
  await button(example, 'Show plan').click();
  await expect(example.locator('[data-step="ReadFromMergeTree"]')).toBeVisible();
  const card = page.getByRole('region', { name: 'Unwrap the key' });
  await card.getByRole('textbox').press('ControlOrMeta+Enter');
  await expect(card).toContainText('It must read fewer than 100');
  await answer(card, 'SELECT sum(ms) FROM hits WHERE site IN (3)', 'instead of 100');

  await card
    .getByRole('textbox')
    .fill('SELECT sum(sipHash64(a.number, b.number)) FROM numbers(999999) a, numbers(999999) b');
  await button(card, 'Run').click();
  await button(card, 'Stop').click();
  await expect(button(card, 'Stop')).toBeHidden();
  await expect(card.getByRole('alert')).toBeHidden();
});

test('a teacher turns a query into an exercise, tries it and shares it', async ({ page, workbench }) => {
  await workbench.setSql(`${frozen.exercise.setup}\nSELECT max(n) FROM t`);
  await page.keyboard.press('ControlOrMeta+K');
  await page.getByRole('dialog').getByRole('combobox').fill('into an exercise');
  await page.keyboard.press('Enter');
  const field = (name: string) => page.getByRole('textbox', { name, exact: true });
  await expect(field('Solution')).toHaveValue('SELECT max(n) FROM t');
  await field('Task').fill('Find the greatest.');
  await button(page, 'Try it').click();
  await expect(page.getByText('a typed-in constant passes too')).toBeVisible();
  await field('Second set-up').fill(frozen.exercise.secondSetup);
  await button(page, 'Try it').click();
  await expect(page.getByText('The solution passes on both set-ups')).toBeVisible();

  await page.reload();
  await expect(field('Task')).toHaveValue('Find the greatest.');
  await page.goto(await field('Share link').inputValue());
  await answer(
    page.getByRole('region', { name: 'Shared exercise' }),
    'SELECT n FROM t ORDER BY n DESC LIMIT 1',
    'Correct',
  );
});

test('a link that arrives at the root shows its set-up, runs nothing, and stays text', async ({ page }) => {
  const sent = watchScratch(page);
  await page.goto(`/#${frozen.fragment}`);
  const card = page.getByRole('region', { name: 'Even numbers' });
  await expect(card.getByRole('group', { name: 'Set-up', exact: true })).toContainText('VALUES (1), (2), (4)');
  await expect(page).toHaveURL(/\/learn\/#v1\./);
  await expect(card).toContainText('<b>bold</b>');
  await expect(card.locator('img, b')).toHaveCount(0);
  expect(sent).toEqual([]);
  await answer(card, 'SELECT sum(n) FROM t WHERE n % 2 = 0', 'Correct');
  expect(sent).not.toEqual([]);
});

test('a set-up that names another database is refused', async ({ page }) => {
  const sent = watchScratch(page);
  const setup = 'CREATE TABLE t ENGINE = Memory AS SELECT * FROM system.one';
  await page.goto(`/learn/#${encodeLink({ exercise: { ...frozen.exercise, setup } })}`);
  await button(page, 'Show rows').click();
  await expect(page.getByRole('main').getByRole('alert')).toContainText('names the database system');
  expect(sent).toEqual([]);
});
