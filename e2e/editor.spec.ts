import type { Locator, Page } from '@playwright/test';
import { expect, test, Workbench } from './fixtures';

const field = (page: Page) => page.getByRole('textbox', { name: 'SQL editor' });
const lines = (page: Page) => page.locator('.monaco-editor .view-line');
const suggestions = (page: Page) => page.locator('.suggest-widget.visible .monaco-list-row');

/** Monaco draws its lines in any order, with no-break spaces. */
async function expectText(page: Page, text: string) {
  const read = () =>
    lines(page).evaluateAll((all) =>
      all
        .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
        .map((line) => line.textContent.replaceAll('\u00a0', ' '))
        .join('\n'),
    );
  await expect.poll(read).toBe(text);
}

/** Opens the workbench with its scripts held back, to let it start one stage at a time. */
async function openSlowly(page: Page) {
  const gate = () => {
    let open!: (loads: boolean) => void;
    return { passed: new Promise<boolean>((resolve) => (open = resolve)), open };
  };
  const [scripts, monaco] = [gate(), gate()];
  await page.route('**/_next/**/*.js', (route) => scripts.passed.then(() => route.continue()));
  await page.route('**/monaco.js', async (route) => ((await monaco.passed) ? route.continue() : route.abort()));
  await page.goto('/', { waitUntil: 'commit' });
  await field(page).click();
  await page.keyboard.press('ControlOrMeta+A');
  return {
    async hydrate() {
      scripts.open(true);
      await expect(page.locator('[data-live]')).toBeVisible();
    },
    loadMonaco: () => monaco.open(true),
    failMonaco: () => monaco.open(false),
  };
}

const placeOf = (text: Locator) =>
  text.evaluate((element) => {
    const { x, y, width } = element.getBoundingClientRect();
    return { box: [x, y, width].map(Math.round), colour: getComputedStyle(element).color };
  });

test.afterEach(({ page }) => page.unrouteAll({ behavior: 'ignoreErrors' }));

test('typing from the first paint on reaches Monaco, with its selection, and nothing moves', async ({ page }) => {
  const workbench = new Workbench(page);
  const start = await openSlowly(page);
  await page.keyboard.insertText(`${'--\n'.repeat(60)}SELECT 40`);
  await start.hydrate();
  await page.keyboard.type(' + 777');
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(workbench.cells).toHaveText(['817']);

  for (let step = 0; step < 3; step++) await page.keyboard.press('Shift+ArrowLeft');
  const before = await placeOf(page.locator('[data-live] span').getByText('777', { exact: true }));
  start.loadMonaco();
  await workbench.editorReady();
  expect(await placeOf(lines(page).getByText('777', { exact: true }))).toEqual(before);

  await page.keyboard.type('2');
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(workbench.cells).toHaveText(['42']);
});

test('Monaco waits for the end of an IME composition', async ({ page, context }) => {
  // This makes Monaco show when it has loaded.
  await page.addInitScript(() => Object.assign(window, { MonacoEnvironment: { globalAPI: true } }));
  const start = await openSlowly(page);
  await page.keyboard.type('-- ');
  const input = await context.newCDPSession(page);
  await input.send('Input.imeSetComposition', { text: 'にほ', selectionStart: 2, selectionEnd: 2 });
  await start.hydrate();
  start.loadMonaco();
  await page.waitForFunction(() => 'monaco' in window);
  await input.send('Input.insertText', { text: '日本' });
  await expectText(page, '-- 日本');
});

test('without Monaco the textarea goes on running queries and marking errors', async ({ page }) => {
  const start = await openSlowly(page);
  await start.hydrate();
  const warned = page.waitForEvent('console', (message) => message.text().includes('plain one stays'));
  start.failMonaco();
  await warned;
  await field(page).fill("SELECT 'é', 1 2");
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(page.locator('[data-live] u')).toHaveText('2');
});

test('completes a function, with its docs, and leaves Enter alone after a name', async ({ page, workbench }) => {
  await workbench.setSql('SELECT ');
  await page.keyboard.type('toStartOfMon');
  await expect(suggestions(page).first()).toContainText('toStartOfMonth');
  await expect(page.locator('.suggest-details')).toContainText('first day of the month');
  await expect(suggestions(page).first().locator('.highlight')).toHaveText('toStartOfMon');
  await page.keyboard.press('Enter');
  await page.keyboard.type('date');
  await expect(suggestions(page).first().locator('.highlight')).toHaveText('date');
  await page.keyboard.press('Enter');
  await expectText(page, 'SELECT toStartOfMonth(date\n)');

  await workbench.setSql('SELECT ');
  await page.keyboard.type('yesterday');
  await expect(suggestions(page)).toHaveCount(1);
  await page.keyboard.press('Tab');
  await page.keyboard.type(' AS cou\n-- cou\n');
  await expectText(page, 'SELECT yesterday() AS cou\n-- cou\n');
});

test('marks the statement at the caret, and an error after non-ASCII text', async ({ page, workbench }) => {
  const bar = page.locator('.monaco-editor [class*="statementBar"]');
  await workbench.setSql("SELECT\n1;\nSELECT '日本😀', 1 777");
  await expect(bar).toHaveCount(1);
  await page.keyboard.press('ControlOrMeta+Enter');
  const mark = page.locator('.squiggly-error');
  await expect(mark).toBeVisible();
  const [marked, wrong] = [await placeOf(mark), await placeOf(lines(page).getByText('777', { exact: true }))];
  expect(Math.abs(marked.box[0]! - wrong.box[0]!)).toBeLessThanOrEqual(1);

  await page.keyboard.press('ArrowUp');
  await expect(bar).toHaveCount(2);
  await workbench.setSql('SELECT 1');
  await expect(bar).toHaveCount(0);
  await expect(mark).toHaveCount(0);
});

test('each tab keeps its caret and undo, and the keyboard can leave', async ({ page, workbench }) => {
  await workbench.setSql('SELECT 13');
  await page.keyboard.press('ArrowLeft');
  await workbench.button('New tab').click();
  await expectText(page, '');
  await page.getByRole('tab', { name: /SELECT 13/ }).click();
  await field(page).focus();
  await page.keyboard.type('2');
  await expectText(page, 'SELECT 123');
  await page.keyboard.press('ControlOrMeta+Z');
  await expectText(page, 'SELECT 13');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(lines(page).nth(1)).toBeVisible();

  await page.keyboard.press('Escape');
  await page.keyboard.press('Tab');
  await expect(field(page)).not.toBeFocused();
  await field(page).focus();
  await page.keyboard.press('ControlOrMeta+K');
  await expect(page.getByRole('dialog')).toBeVisible();
});

test('follows the theme', async ({ page, workbench }) => {
  await workbench.setSql('SELECT 1');
  const keyword = lines(page).getByText('SELECT', { exact: true });
  await expect(keyword).toHaveCSS('color', 'rgb(107, 63, 201)');
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(keyword).toHaveCSS('color', 'rgb(185, 162, 255)');
});

test('a Run pressed before the code has arrived is not lost', async ({ page }) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route('**/_next/**/*.js', async (route) => {
    await released;
    await route.continue();
  });
  await page.goto('/', { waitUntil: 'commit' });
  await page.getByRole('textbox', { name: 'SQL editor' }).fill('SELECT 6 * 7');
  await page.keyboard.press('ControlOrMeta+Enter');
  release();
  await expect(page.getByRole('gridcell')).toHaveText(['42']);
});

test('a returning visitor never sees or runs the first visit’s query, and early typing costs no tab', async ({
  page,
  workbench,
}) => {
  await workbench.setSql('-- mine');
  await expect(workbench.tab('mine')).toBeVisible();
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route('**/_next/**/*.js', (route) => released.then(() => route.continue()));
  await page.reload({ waitUntil: 'commit' });
  await field(page).click();
  await expect(page.getByText('colorOKLCHToSRGB', { exact: true })).toBeHidden();
  await page.keyboard.press('ControlOrMeta+Enter');
  await page.keyboard.type('SELECT 1');
  release();
  await expectText(page, 'SELECT 1');
  await expect(page.getByRole('tablist', { name: 'Queries' }).getByRole('tab')).toHaveText(['mine', 'SELECT 1']);
  await expect(page.getByText('No result yet')).toBeVisible();
});
