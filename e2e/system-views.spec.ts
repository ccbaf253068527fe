import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { SYSTEM_VIEWS } from '@/lib/system/views/views';
import { startLauncher } from '@/testing/launcher';
import { writeRichConfig } from '@/testing/rich-config';
import { expect, test } from './fixtures';

const section = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
const button = (scope: Pick<Page, 'getByRole'>, name: string) => scope.getByRole('button', { name, exact: true });

test('a running query shows its progress, opens its plan in its own database, and is killed after a question', async ({
  page,
  sql,
  launcher,
}) => {
  await sql('CREATE DATABASE views_run');
  await sql(
    'CREATE TABLE views_run.slow ENGINE = MergeTree ORDER BY n SETTINGS index_granularity = 1 AS SELECT number AS n FROM numbers(2000)',
  );
  const body = 'SELECT sum(sleepEachRow(0.1) + n) FROM slow SETTINGS max_block_size = 1, max_threads = 1';
  const answer = fetch(`${launcher.url}clickhouse/?database=views_run&query_id=views-slow`, {
    method: 'POST',
    body,
  }).then((response) => response.text());
  try {
    await page.goto('/system/?view=running');
    const running = section(page, 'Running queries');
    const row = running.getByRole('row').filter({ hasText: 'sleepEachRow' });
    await expect(row).toContainText(/\d%/);
    await expect(running.getByRole('row').filter({ hasText: 'total_rows_approx' })).toHaveCount(0);

    await button(row, 'Open its plan').click();
    await expect(page.locator('[data-step="ReadFromMergeTree"]')).toBeVisible({ timeout: 30_000 });
    await page.goBack();

    await button(row, 'Kill').click();
    await button(page, 'Cancel').click();
    expect(await sql(`SELECT is_cancelled FROM system.processes WHERE query_id = 'views-slow'`)).toBe('0');
    await button(row, 'Kill').click();
    await button(page, 'Kill query').click();
    expect(await answer).toContain('QUERY_WAS_CANCELLED');
    await expect(running).toContainText('Nothing is running.');
  } finally {
    await sql(`KILL QUERY WHERE query_id = 'views-slow' ASYNC`);
    await answer;
    await sql('DROP DATABASE views_run');
  }
});

test('without a query log, history stands in, grouped and saying so', async ({ workbench, page }) => {
  await workbench.run('SELECT 41 AS grouped; SELECT 42 AS grouped; SELECT no_such_column');
  await page.getByRole('link', { name: 'System' }).click();
  await page.getByRole('link', { name: 'What was slow or failed?' }).click();
  const slow = section(page, 'Most time spent');
  await expect(slow).toContainText('From this workspace’s history');
  const row = slow.getByRole('row').filter({ hasText: 'SELECT ? AS grouped' });
  await expect(row.getByRole('cell').nth(2)).toHaveText('2');
  await expect(section(page, 'Failures').getByRole('row').nth(1)).toContainText('no_such_column');
  await button(row, 'Open its plan').click();
  await expect(page.locator('[data-step]').first()).toBeVisible();
});

test('the treemap zooms by pointer and keyboard, and owns up to compact parts', async ({ page, sql }) => {
  await sql('CREATE DATABASE views_space');
  await sql(
    "CREATE TABLE views_space.`it's small` ENGINE = MergeTree PARTITION BY n % 2 ORDER BY n AS SELECT number AS n FROM numbers(10)",
  );
  await page.goto('/system/?view=space');
  const path = page.getByRole('navigation', { name: 'Treemap path' });
  await page.locator('[data-tile="hits"]').click();
  await expect(path.getByRole('button')).toHaveText(['All databases', 'test', 'hits']);
  await page.keyboard.press('Escape');
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: /^views_space:/ }).press('Enter');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(path.getByRole('button')).toHaveText(['All databases', 'views_space', "it's small"]);
  await expect(page.getByRole('button', { name: /5 rows in 1 part/ })).toHaveCount(2);
  await page.getByRole('radio', { name: 'Columns' }).click();
  await expect(page.locator('[data-tile]')).toHaveText([/^Compact parts/]);
  await expect(section(page, 'Size on disk')).toContainText('no size for each column');
  await sql('DROP DATABASE views_space');
});

test('a stuck mutation shows why it fails', async ({ page, sql }) => {
  await sql(`CREATE TABLE views_stuck ENGINE = MergeTree ORDER BY tuple() AS SELECT 'pear' AS s, 1 AS n`);
  await sql('ALTER TABLE views_stuck UPDATE n = toUInt8(s) WHERE 1 SETTINGS mutations_sync = 0');
  await expect
    .poll(() => sql(`SELECT latest_fail_reason FROM system.mutations WHERE table = 'views_stuck'`))
    .not.toBe('');
  await page.goto('/system/?view=background');
  await expect(section(page, 'Mutations').getByRole('row').filter({ hasText: 'views_stuck' })).toContainText(
    "Cannot parse string 'pear'",
  );
  await sql('DROP TABLE views_stuck');
});

test('an error that happens while the page is open gets a rate', async ({ page, sql }) => {
  await page.goto('/system/?view=activity');
  const errors = section(page, 'Errors');
  await expect(errors).toContainText('Live');
  await expect(async () => {
    await sql('SELECT intDiv(1, number) FROM numbers(1)').catch(() => undefined);
    const row = errors.getByRole('row').filter({ hasText: 'ILLEGAL_DIVISION' });
    await expect(row.getByRole('cell').nth(1)).toHaveText(/[1-9].*\/s/, { timeout: 500 });
  }).toPass();
});

// The embedded engine has no Keeper, so a plain table stands in for system.zookeeper.
test('the Keeper tree reads a node when it is opened', async ({ page, sql }) => {
  await sql(
    'CREATE TABLE system.zookeeper (path String, name String, value String, numChildren Int32, mtime DateTime) ENGINE = Memory',
  );
  try {
    await sql(
      `INSERT INTO system.zookeeper VALUES ('/', 'tables', '', 1, now()), ('/tables', 'leaf', 'first', 0, now())`,
    );
    await page.goto('/system/?view=replication');
    const node = section(page, 'Keeper').getByRole('button', { name: /^tables/ });
    await expect(node).toBeVisible();
    await sql(`INSERT INTO system.zookeeper VALUES ('/tables', 'new', 'second', 0, now())`);
    await node.press('ArrowRight');
    await expect(page.getByRole('list', { name: '/tables' }).getByRole('listitem')).toHaveText([
      /leaf.*first/,
      /new.*second/,
    ]);
  } finally {
    await sql('DROP TABLE system.zookeeper');
  }
});

test('every section answers or explains itself, with its SQL in sight', async ({ page }) => {
  await page.goto('/system/');
  for (const { id, question, sections } of SYSTEM_VIEWS) {
    await page.getByRole('link', { name: question }).click();
    for (const { title } of sections) {
      await expect(section(page, title)).toHaveAttribute('aria-busy', 'false');
      await expect(button(section(page, title), 'SQL')).toContainText(/SELECT|SHOW/);
    }
    // The embedded engine's login may not list users.
    if (id === 'access') await expect(section(page, 'Users')).toContainText('GRANT SHOW USERS');
    await expect(page.getByRole('main').getByRole('alert')).toHaveCount(0);
    if (id === 'space' || id === 'storage')
      expect((await new AxeBuilder({ page }).include('main').analyze()).violations).toEqual([]);
  }
});

test('disks show hot and cold, and the switch reads every replica', async ({ page }) => {
  const config = await writeRichConfig();
  const launcher = await startLauncher({ env: { HOME: config.home } });
  try {
    await page.goto(`${launcher.url}system/?view=storage`);
    await expect(section(page, 'Storage policies')).toContainText(/recent hot.*fast.*archive cold.*slow/);
    const fast = section(page, 'Disks').getByRole('heading', { name: /^fast/ });
    await expect(fast).toHaveCount(1);
    await page.getByRole('combobox', { name: 'Servers' }).selectOption('pair');
    await expect(fast).toHaveCount(2);
    await expect(button(section(page, 'Disks'), 'SQL')).toContainText("clusterAllReplicas('pair'");
  } finally {
    await page.close();
    await launcher.stop();
    config.remove();
  }
});
