import type { Page } from '@playwright/test';

/** The whole page's heap and array buffers, after a collection. */
export async function memoryBytes(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  // The first collection only marks array buffers for release.
  for (let pass = 0; pass < 2; pass++) await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  await session.detach();
  if (backingStorageSize === undefined) throw new Error('This Chromium is too old to report its array buffers.');
  return usedSize + backingStorageSize;
}
