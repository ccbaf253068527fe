import { expect, test, type Workbench } from './fixtures';

async function showPlan(workbench: Workbench, sql: string) {
  await workbench.setSql(sql);
  await workbench.tab('Result').click();
  await workbench.tab('Plan').click();
}

test('a rewritten filter is compared and measured', async ({ workbench, page }) => {
  const select = 'SELECT count(), sum(total) FROM shop.orders WHERE';
  await showPlan(workbench, `${select} formatDateTime(ordered_at, '%F') = '2025-03-03'`);
  await workbench.button('Pin').click();
  await expect(workbench.button('Compare')).toHaveCount(0);
  await showPlan(workbench, `${select} ordered_at >= '2025-03-03' AND ordered_at < '2025-03-04'`);
  await workbench.button('Compare').click();

  const group = (name: string) => page.getByRole('group', { name, exact: true });
  await expect(group('Granules planned')).toContainText(/fewer484 → \d$/);
  await expect(group('Time')).toContainText('unknown');
  const change = page.getByRole('list', { name: 'What changed' }).getByRole('button', { name: /ReadFromMergeTree/ });
  await group('Before').locator('[data-step="ReadFromMergeTree"]').click();
  await expect(change).toHaveAttribute('aria-pressed', 'true');

  await expect(workbench.button('Measure')).toHaveAccessibleDescription('Runs both queries, up to 10 times each.');
  await workbench.button('Measure').click();
  await expect(page.getByText('Both return the same rows (1).')).toBeVisible({ timeout: 60_000 });
  await expect(group('Rows read')).toContainText('1M →');
  await expect(page.getByRole('img', { name: /^Run times/ }).locator('circle')).toHaveCount(14);

  await workbench.button('Close comparison').press('Enter');
  for (const name of ['Compare', 'Close comparison']) {
    await expect(workbench.button(name)).toBeFocused();
    await page.keyboard.press('Enter');
  }
  await workbench.button('Unpin').press('Enter');
  await expect(workbench.button('Pin')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(workbench.button('Unpin')).toBeFocused();

  await page.setViewportSize({ width: 390, height: 844 });
  await workbench.button('Close the panel').click();
  await workbench.button('Side panel').click();
  await expect(workbench.button('Leave the full window')).toBeVisible();
  await workbench.button('Close the panel').click();
  await expect(workbench.button('Fill the window')).toBeVisible();
});

test('stopping a measurement ends its query', async ({ workbench, sql }) => {
  const running = () => sql("SELECT count() FROM system.processes WHERE query LIKE 'SELECT sum(number) AS endless%'");
  await showPlan(workbench, 'SELECT sum(number) AS endless FROM system.numbers');
  await workbench.button('Pin').click();
  await workbench.button('Measure now').click();
  await expect.poll(running).toBe('1');
  await workbench.button('Stop measuring').click();
  await expect.poll(running).toBe('0');
  await expect(workbench.button('Measure now')).toHaveAccessibleDescription(/^Stopped/);
});
