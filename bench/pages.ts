import type { Browser, Page } from '@playwright/test';
import { Workbench } from '@/e2e/fixtures';

/** An address of the launcher's origin that runs no script of ours. */
export const BARE_PATH = 'planhouse.json';

/** A page in a context of its own: no cache, no storage. */
export async function freshPage(browser: Browser): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, locale: 'en-US' });
  // tsx wraps named functions in this helper, also those that are sent to the page.
  await page.addInitScript('window.__name = (value) => value');
  return page;
}

export async function openWorkbench(browser: Browser, url: string): Promise<Workbench> {
  const workbench = new Workbench(await freshPage(browser));
  await workbench.open(url);
  await workbench.page.waitForLoadState('networkidle');
  return workbench;
}
