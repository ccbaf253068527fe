/** Every browser test runs on the built product and a real engine, and fails on an uncaught error or a breach of the page's policy. */
import { test as base, expect, type BrowserContext, type Page } from '@playwright/test';
import { WELCOME_SQL } from '@/lib/workspace/welcome';
import { startLauncher, type RunningLauncher } from '@/testing/launcher';

export { expect };

/** The workbench, as a user handles it. */
export class Workbench {
  constructor(readonly page: Page) {}

  get grid() {
    return this.page.getByRole('grid', { name: 'Result' });
  }

  get cells() {
    return this.grid.getByRole('gridcell');
  }

  get status() {
    return this.page.getByRole('status', { name: 'Query status' });
  }

  /** Next.js keeps an empty alert of its own outside `main`. */
  get alert() {
    return this.page.getByRole('main').getByRole('alert');
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  tab(name: string) {
    return this.page.getByRole('tab', { name, exact: true });
  }

  /** Opens the page and waits for Monaco. */
  async open(path = '/') {
    await this.page.goto(path);
    await this.editorReady();
  }

  /** Leaves one new tab with the first visit's query, and nothing open around it. */
  async startAfresh() {
    const { page } = this;
    await page.keyboard.press('Escape');
    await expect(page.locator('[role=dialog], [role=menu]')).toHaveCount(0);
    await this.button('New tab').click();
    const tabs = page.getByRole('tablist', { name: 'Queries' }).getByRole('tab');
    for (let count = await tabs.count(); count > 1; count--) await tabs.first().click({ button: 'middle' });
    await this.setSql(WELCOME_SQL);
    await page.mouse.move(0, 0);
  }

  async editorReady() {
    await expect(this.page.locator('.monaco-editor .view-line').first()).toBeVisible({ timeout: 60_000 });
  }

  /** Replaces the editor's text in one piece, as a paste does. The caret ends up after it. */
  async setSql(sql: string) {
    await this.page.getByRole('textbox', { name: 'SQL editor' }).focus();
    await this.page.keyboard.press('ControlOrMeta+A');
    await this.page.evaluate((text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      document.activeElement!.dispatchEvent(
        new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
      );
    }, sql);
  }

  /** Runs `sql`, a script too, and waits for its end. */
  async run(sql: string) {
    await this.start(sql);
    await expect(this.button('Stop')).toBeDisabled({ timeout: 60_000 });
  }

  async start(sql: string) {
    await this.setSql(sql);
    await this.page.keyboard.press('ControlOrMeta+Shift+Enter');
  }
}

export const test = base.extend<
  { workbench: Workbench; sql: RunningLauncher['ask']; noPageErrors: undefined },
  { launcher: RunningLauncher }
>({
  /** One launcher for all the tests of a worker: a test that stores something gives it a name of its own. */
  launcher: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const launcher = await startLauncher();
      await use(launcher);
      await launcher.stop();
    },
    { scope: 'worker', timeout: 120_000 },
  ],
  baseURL: ({ launcher }, use) => use(launcher.url),
  sql: ({ launcher }, use) => use(launcher.ask),
  workbench: async ({ page, baseURL }, use) => {
    const workbench = new Workbench(page);
    const isUsed = page.url() !== 'about:blank';
    if (page.url() !== baseURL) await workbench.open();
    if (isUsed) await workbench.startAfresh();
    await use(workbench);
  },
  noPageErrors: [
    async ({ context }, use) => {
      const errors: string[] = [];
      context.on('weberror', (failure) => errors.push(failure.error().stack ?? failure.error().message));
      context.on(
        'console',
        (message) => /Content Security Policy(?!.*frame-ancestors)/.test(message.text()) && errors.push(message.text()),
      );
      await use(undefined);
      expect(errors).toEqual([]);
    },
    { auto: true },
  ],
});

/**
 * Lets a file's tests take turns on one page, each in a new tab of the workbench. Loading the page costs more than most
 * tests do. Call it at the top of a file whose tests change no preference and add no script.
 */
export function shareOnePage() {
  let shared: BrowserContext | undefined;
  test.use({
    async context({ browser }, use) {
      shared ??= await browser.newContext();
      await use(shared);
      await shared.removeAllListeners('weberror');
      await shared.removeAllListeners('console');
    },
    async page({ context }, use) {
      const page = context.pages()[0] ?? (await context.newPage());
      await use(page);
      await page.unrouteAll({ behavior: 'ignoreErrors' });
      await page.removeAllListeners('request');
    },
  });
  test.afterAll(async () => {
    await shared?.close();
    shared = undefined;
  });
}
