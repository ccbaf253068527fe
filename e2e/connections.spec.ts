/** The workbench against Debian's real clickhouse-server, through `--server`. */
import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Locator, Page } from '@playwright/test';
import { startLauncher } from '@/testing/launcher';
import { hasServer, startServer, type RunningServer } from '@/testing/server';
import { expect, test, Workbench } from './fixtures';

let server: RunningServer;
let relay: Awaited<ReturnType<typeof startLauncher>>;

const nativeUrl = (): string => `http://127.0.0.1:${server.nativePort}/`;

test.skip(!hasServer, 'clickhouse-server is not installed');

test.beforeAll(async () => {
  server = await startServer();
  relay = await startLauncher({ args: ['--server', server.url, '--server', nativeUrl()] });
  await server.text('CREATE DATABASE depot');
  await server.text(
    'CREATE TABLE depot.crates ENGINE = MergeTree ORDER BY weight AS SELECT number AS weight FROM numbers(3)',
  );
});

test.afterAll(() => Promise.all([relay?.stop(), server?.stop()]));

const picker = (page: Page): Locator => page.getByRole('button', { name: /^Connection:/ });
const dialog = (page: Page): Locator => page.getByRole('dialog');

async function choose(page: Page, name: string): Promise<void> {
  await picker(page).click();
  await page.getByRole('menu').getByText(name, { exact: true }).click();
}

async function fill(page: Page, fields: Record<string, string>): Promise<void> {
  for (const [label, text] of Object.entries(fields)) await dialog(page).getByLabel(label, { exact: true }).fill(text);
}

/** Adds a profile named Depot, and puts the first tab on it. */
async function connect(page: Page, fields: Record<string, string> = {}): Promise<Workbench> {
  const workbench = new Workbench(page);
  await workbench.open(relay.url);
  await choose(page, 'New connection…');
  await fill(page, { URL: server.url, Name: 'Depot', Database: 'depot', ...fields });
  await dialog(page).getByRole('button', { name: 'Save' }).click();
  await expect(picker(page)).toHaveAccessibleName(/Depot, ClickHouse \d/);
  return workbench;
}

test('a tab, its session, the sidebar and history follow the connection', async ({ page, context }) => {
  const workbench = await connect(page);
  const schema = page.getByRole('tree');
  await expect(schema).toContainText('depot');
  await workbench.run('CREATE TEMPORARY TABLE scratch (a Int8); SELECT sum(weight) FROM crates');
  await expect(workbench.cells).toHaveText(['3']);
  await workbench.setSql('SELECT * FROM crates WHERE ');
  await page.keyboard.type('weig');
  await expect(page.locator('.suggest-widget')).toContainText('weight');
  await page.keyboard.press('Escape');

  await choose(page, 'Local');
  await expect(workbench.grid).toBeHidden();
  await expect(schema).not.toContainText('depot');
  await choose(page, new URL(server.url).host);
  await workbench.run('SELECT currentDatabase()');
  await expect(workbench.cells).toHaveText(['default']);
  await choose(page, 'Depot');
  await workbench.run('SELECT * FROM scratch');
  await expect(workbench.alert).toContainText("depot.scratch doesn't exist");

  await workbench.button('New tab').click();
  await expect(page.getByRole('tablist', { name: 'Queries' }).locator('[data-connection]')).toHaveText([
    'Depot',
    'Depot',
  ]);
  await page.getByText('History', { exact: true }).click();
  await expect(page.getByRole('listbox', { name: 'History' }).getByRole('option').first()).toContainText('Depot');

  const other = await context.newPage();
  await other.goto(relay.url);
  await expect(picker(other)).toHaveAccessibleName(/Depot/);
  await choose(other, 'Edit connection…');
  await other.getByRole('button', { name: 'Delete' }).click();
  await other.getByRole('dialog', { name: 'Delete Depot?' }).getByRole('button', { name: 'Delete' }).click();
  await expect(picker(page)).toHaveAccessibleName(/Connection deleted/);
  await workbench.run('SELECT 1');
  await expect(workbench.alert).toContainText('no longer exists');
});

test('a readonly user works, is told what the server lacks, and is asked for the password after a reload', async ({
  page,
}) => {
  const { user, password } = server.users.readonly;
  const urls: string[] = [];
  page.on('request', (request) => urls.push(decodeURIComponent(request.url())));
  const workbench = await connect(page, {
    URL: server.url.replace('//', `//${user}:${encodeURIComponent(password)}@`),
  });
  await workbench.run('SELECT weight FROM crates ORDER BY weight');
  await expect(workbench.cells).toHaveText(['0', '1', '2']);
  for (const view of ['Plan', 'Pipeline']) {
    await workbench.tab(view).click();
    await expect(workbench.alert).toContainText('too old to have EXPLAIN');
  }
  await workbench.run('INSERT INTO crates VALUES (9)');
  await expect(workbench.alert).toContainText('readonly');
  await workbench.setSql('SELECT {size:UInt8}');
  await page.getByRole('textbox', { name: /size/ }).fill('1');
  await workbench.button('Run').click();
  await expect(workbench.alert).toContainText('query parameters');

  await workbench.setSql('SELECT 7');
  await page.reload();
  await workbench.editorReady();
  await expect(picker(page)).toHaveAccessibleName(/Password needed/);
  await workbench.button('Run').click();
  await fill(page, { Password: 'wrong' });
  await page.keyboard.press('Enter');
  await expect(dialog(page).getByRole('alert')).toContainText('Wrong user or password');
  await fill(page, { Password: password });
  await page.keyboard.press('Enter');
  await expect(workbench.cells).toHaveText(['7']);
  expect(JSON.stringify([urls, await page.context().storageState({ indexedDB: true })])).not.toContain(password);

  await choose(page, 'Edit connection…');
  await dialog(page).getByRole('checkbox').check();
  await dialog(page).getByRole('button', { name: 'Save' }).click();
  await page.reload();
  await expect(picker(page)).toHaveAccessibleName(/Depot, ClickHouse \d/);
});

test('a script that destroys asks once, and Cancel runs none of it', async ({ page }) => {
  const { user, password } = server.users.nonAscii;
  const workbench = await connect(page, { User: user, Password: password });
  const script = 'CREATE TABLE made (a Int8) ENGINE = Log; TRUNCATE TABLE made; DROP TABLE made; SELECT 5';
  await workbench.start(script);
  await expect(dialog(page)).toHaveAccessibleName('Run on Depot?');
  await expect(dialog(page).getByRole('listitem')).toHaveText(['TRUNCATE TABLE made', 'DROP TABLE made']);
  await page.keyboard.press('Enter');
  await expect(dialog(page)).toBeHidden();
  expect(await server.text('EXISTS TABLE depot.made')).toBe('0\n');
  await page.getByText('History', { exact: true }).click();
  await expect(page.getByText('No history yet')).toBeVisible();

  await workbench.start(script);
  await workbench.button('Run anyway').click();
  await expect(workbench.cells).toHaveText(['5']);
});

test('closing the page ends its query on the server', async ({ page }) => {
  const { user, password } = server.users.readonly;
  const workbench = await connect(page, { User: user, Password: password });
  const running = () => server.text("SELECT count() FROM system.processes WHERE query LIKE 'SELECT sum(%'");
  await workbench.start('SELECT sum(sleep(0.1)) FROM system.numbers');
  await expect.poll(running).toBe('1\n');
  await page.close({ runBeforeUnload: true });
  await expect.poll(running).toBe('0\n');
});

async function listen(listener: RequestListener): Promise<Server & { url: string }> {
  const site = createServer(listener).listen(0, '127.0.0.1');
  await once(site, 'listening');
  return Object.assign(site, { url: `http://127.0.0.1:${(site.address() as AddressInfo).port}/` });
}

test('a failed connection names its cause', async ({ page, launcher }) => {
  const site = await listen((_, response) => {
    response.writeHead(200, { 'Access-Control-Allow-Origin': '*', 'Access-Control-Allow-Headers': '*, Authorization' });
    response.end('<html>Welcome');
  });
  const expectTest = async (fields: Record<string, string>, text: string | RegExp): Promise<void> => {
    await fill(page, fields);
    await dialog(page).getByRole('button', { name: 'Test' }).click();
    await expect(dialog(page)).toContainText(text);
  };
  try {
    await new Workbench(page).open(launcher.url);
    await choose(page, 'New connection…');
    await expectTest({ URL: server.url }, `--server ${server.url}`);
    await expectTest({ URL: site.url }, 'Not ClickHouse');
  } finally {
    site.close().closeAllConnections();
  }
  await expectTest({ URL: site.url }, 'Unreachable');

  const workbench = await connect(page);
  await choose(page, 'Edit connection…');
  await expectTest({}, /Connected to ClickHouse \d.*lacks plans/);
  await expectTest({ URL: nativeUrl() }, 'Native port');
  await expectTest({ URL: server.url, Database: 'nowhere' }, 'has no database “nowhere”');
  await expectTest({ Database: '', Role: 'analyst' }, 'Role refused');
  await expectTest({ Role: '', User: server.users.readonly.user, Password: 'wrong' }, 'Wrong user or password');
  await dialog(page).getByRole('button', { name: 'Save' }).click();
  await expect(picker(page)).toHaveAccessibleName(/Wrong user or password/);
  await workbench.run('SELECT 1');
  await expect(workbench.alert).toContainText('Check the user name and password');
});
