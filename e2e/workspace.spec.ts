import AxeBuilder from '@axe-core/playwright';
import type { BrowserContext, Locator, Page } from '@playwright/test';
import { expect, test, Workbench } from './fixtures';

const tabs = (page: Page): Locator => page.getByRole('tablist', { name: 'Queries' }).getByRole('tab');
const activeTab = (page: Page): Locator => tabs(page).and(page.getByRole('tab', { selected: true }));
const editorText = (page: Page): Locator => page.locator('.monaco-editor .view-lines');

async function openWindow(context: BrowserContext): Promise<Workbench> {
  const workbench = new Workbench(await context.newPage());
  await workbench.open();
  return workbench;
}

/** Resolves when the database has everything, which is when no journal is left. */
async function stored(page: Page): Promise<void> {
  await page.waitForFunction(() => !Object.keys(localStorage).some((key) => key.startsWith('planhouse.journal.')));
}

/** Keeps the page from reaching the database, so that only the journal can hold what is typed next. */
async function stopTimers(page: Page): Promise<void> {
  await page.evaluate(() => {
    Object.assign(window, { setTimeout: () => 0 });
    addEventListener('visibilitychange', (event) => event.stopPropagation(), true);
  });
}

test('tabs are named, moved, closed and reopened, and come back after a reload', async ({ workbench, page }) => {
  await workbench.setSql('-- one');
  for (const sql of ['SELECT * FROM shop.orders', '-- three']) {
    await workbench.button('New tab').click();
    await workbench.setSql(sql);
  }
  await expect(tabs(page)).toHaveText(['one', 'shop.orders', 'three']);

  await workbench.tab('one').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Rename' }).click();
  await expect(page.getByLabel('Tab name')).toBeFocused();
  await page.keyboard.type('<b>1</b>\n');
  await page.keyboard.press('Shift+ArrowRight');
  await expect(tabs(page)).toHaveText(['shop.orders', '<b>1</b>', 'three']);
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('F2');
  await page.keyboard.type('dropped');
  await page.keyboard.press('Escape');
  await expect(workbench.tab('three')).toBeFocused();

  await workbench.tab('three').dragTo(workbench.tab('shop.orders'));
  await workbench.tab('shop.orders').click({ button: 'middle' });
  await expect(tabs(page)).toHaveText(['three', '<b>1</b>']);
  await workbench.tab('<b>1</b>').dblclick();
  await expect(page.getByLabel('Tab name')).toBeFocused();
  expect((await new AxeBuilder({ page }).include('[aria-label=Queries]').analyze()).violations).toEqual([]);

  await page.reload();
  await expect(tabs(page)).toHaveText(['three', '<b>1</b>']);
  await expect(activeTab(page)).toHaveText('<b>1</b>');
  await workbench.button('All tabs').click();
  await page.getByRole('menuitem', { name: 'shop.orders' }).click();
  await expect(editorText(page)).toHaveText('SELECT * FROM shop.orders');
});

test('the last keystroke survives a close and a crash', async ({ workbench, page, context }) => {
  await workbench.setSql('-- a');
  await stored(page);
  await stopTimers(page);
  await page.keyboard.type('bc');
  await expect(activeTab(page)).toHaveText('abc');
  await page.close();

  const second = await openWindow(context);
  await expect(tabs(second.page)).toHaveText(['abc']);
  await stored(second.page);
  await stopTimers(second.page);
  await second.setSql('-- abcd');
  await expect(activeTab(second.page)).toHaveText('abcd');
  const devtools = await context.newCDPSession(second.page);
  const crashed = second.page.waitForEvent('crash');
  devtools.send('Page.crash').catch(() => {});
  await crashed;

  const third = await openWindow(context);
  await expect(tabs(third.page)).toHaveText(['abcd']);
  await expect(editorText(third.page)).toHaveText('-- abcd');
});

test('two windows share their work, and keep both texts of a conflict', async ({ workbench: a, context }) => {
  await a.setSql('-- shared');
  await stored(a.page);
  const b = await openWindow(context);
  await b.button('New tab').click();
  await b.run('SELECT 42');
  await expect(tabs(a.page)).toHaveText(['shared', 'SELECT 42']);
  await expect(activeTab(a.page)).toHaveText('shared');
  await a.page.getByRole('radio', { name: 'History' }).click();
  await expect(a.page.getByRole('option')).toHaveText([/SELECT 42/]);
  await b.tab('shared').click();
  await stored(b.page);

  // While this transaction lasts, neither window can store its edit or see the other's.
  const lock = await a.page.evaluateHandle(async () => {
    const request = indexedDB.open('planhouse');
    await new Promise((resolve) => (request.onsuccess = resolve));
    const store = request.result.transaction('tabs', 'readwrite').objectStore('tabs');
    const lock = { held: true };
    const spin = (): unknown => lock.held && (store.count().onsuccess = spin);
    spin();
    return lock;
  });
  await a.setSql('-- from a');
  await b.setSql('-- from b');
  await lock.evaluate((it) => (it.held = false));
  for (const { page } of [a, b]) {
    await expect(tabs(page)).toHaveText([/^from .$/, 'SELECT 42', /^from . \(other window\)$/]);
    for (const text of ['from a', 'from b']) await expect(tabs(page).filter({ hasText: text })).toHaveCount(1);
    await expect(editorText(page)).toHaveText(`-- ${await activeTab(page).innerText()}`);
  }
});

test('full storage is reported, loses nothing, and recovers', async ({ page, context, launcher }) => {
  const workbench = new Workbench(page);
  const devtools = await context.newCDPSession(page);
  const { origin } = new URL(launcher.url);
  // Chromium remembers free space for a while, so the quota has to be gone before the first write.
  await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  await workbench.open();
  await workbench.setSql('-- kept');
  const notice = page.getByText("The browser's storage is full");
  await expect(notice).toBeVisible();
  await page.reload();
  await expect(notice).toBeVisible();
  await expect(tabs(page)).toHaveText(['kept']);

  await devtools.send('Storage.overrideQuotaForOrigin', { origin });
  await expect(notice).toBeHidden();
  await stored(page);
  await expect(tabs(page)).toHaveText(['kept']);
});

test('with no storage at all, work goes on and closing asks first', async ({ page }) => {
  // Stands in for a browser that blocks site data.
  await page.addInitScript(() => {
    const deny = (): never => {
      throw new DOMException('Access is denied', 'SecurityError');
    };
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage'])
      Object.defineProperty(window, name, { get: deny });
  });
  const workbench = new Workbench(page);
  await workbench.open();
  await expect(page.getByText('storage is unavailable (Access is denied)')).toBeVisible();
  await workbench.button('New tab').click();
  await workbench.run('SELECT 6 * 7');
  await expect(workbench.cells).toHaveText(['42']);
  const dialog = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  expect((await dialog).type()).toBe('beforeunload');
  await (await dialog).accept();
});
