/** From a slow query to a measured gain. With `DOCS_IMAGES=1` it also takes the manual's pictures. */
import type { Page } from '@playwright/test';
import { expect, test } from './fixtures';

const SLOW = `-- Revenue of a day
SELECT country, count() AS orders, sum(total) AS revenue
FROM shop.orders
JOIN shop.customers USING (customer_id)
WHERE formatDateTime(ordered_at, '%F') = '2025-03-03'
GROUP BY country
ORDER BY revenue DESC`;

async function picture(page: Page, name: string) {
  if (!process.env.DOCS_IMAGES) return;
  await page.mouse.move(0, 500);
  await page.waitForTimeout(600);
  await page.screenshot({ path: `docs/images/${name}.png` });
}

test('a slow query, its finding, the fix and the measured gain', async ({ page, workbench }) => {
  await workbench.button('Run').click();
  await expect(workbench.grid.getByRole('meter')).toHaveCount(12);
  await picture(page, 'workbench');

  await workbench.setSql(SLOW);
  await page.getByRole('separator', { name: 'Editor height' }).focus();
  for (let step = 0; step < 4; step++) await page.keyboard.press('ArrowUp');
  await workbench.button('Show or hide the sidebar').click();
  await workbench.tab('Plan').click();
  await workbench.button('Analyze').click();
  await expect(page.locator('[data-step="Aggregating"]')).toContainText(/\d .s/);
  await page.getByRole('tab', { name: /^Findings/ }).click();
  const finding = page.locator('[data-finding]', { hasText: 'formatDateTime' });
  await expect(finding).toContainText('484 of 484');
  await picture(page, 'plan-finding');

  const fix = await finding.locator('pre').innerText();
  await workbench.button('Pin').click();
  await workbench.setSql(SLOW.replace(/formatDateTime.*/, fix.replace(/^WHERE /, '').replace(/\s+/g, ' ')));
  await workbench.button('Show plan').click();
  await expect(page.locator('[data-step="ReadFromMergeTree"]', { hasText: 'shop.orders' })).toBeVisible();
  await expect(finding).toHaveCount(0);

  await workbench.button('Compare').click();
  await workbench.button('Measure').click();
  await expect(page.getByText('Both return the same rows (12).')).toBeVisible({ timeout: 60_000 });
  const group = (name: string) => page.getByRole('group', { name, exact: true });
  await expect(group('Granules planned')).toContainText(/fewer496 → 1\d$/);
  await expect(group('Rows read')).toContainText(/fewer1\.1M → 10\dK/);
  // Which side is faster depends on the machine's load, so only the runs are counted.
  await expect(page.getByRole('img', { name: /^Run times/ }).locator('circle')).toHaveCount(14);
  await picture(page, 'plan-compare');
});
