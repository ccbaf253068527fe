import { expect, test } from './fixtures';

test('the first visit runs nothing, then shows a bar, a colour, a plan and a pipeline', async ({ page, workbench }) => {
  await expect(page.getByText('No result yet')).toBeVisible();
  await workbench.button('Run').click();
  await expect(workbench.grid.getByRole('meter').first()).toBeVisible();
  await expect(workbench.grid.getByRole('img', { name: /^#[0-9a-f]{6}$/ }).first()).toBeVisible();

  await workbench.tab('Plan').click();
  await expect(page.locator('[data-step="ReadFromMergeTree"]').first()).toBeVisible();
  await workbench.tab('Pipeline').click();
  await expect(page.locator('[data-processor]').first()).toBeAttached();
});

test('the palette runs commands, and the theme and pane sizes outlast a reload', async ({ page, workbench }) => {
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await page.keyboard.press('ControlOrMeta+K');
  await page.getByRole('combobox').fill('dark');
  await page.keyboard.press('Enter');
  await expect.poll(background).not.toBe(light);

  const splitter = page.getByRole('separator', { name: 'Editor height' });
  const before = (await splitter.boundingBox()).y;
  await page.mouse.move(800, before);
  await page.mouse.down();
  await page.mouse.move(800, before + 100);
  await page.mouse.up();
  await splitter.press('ArrowDown');

  await workbench.open();
  expect(await background()).not.toBe(light);
  expect(Math.abs((await splitter.boundingBox()).y - before - 124)).toBeLessThan(2);
});

test('nothing is asked of another host', async ({ page, workbench, launcher }) => {
  const origins = new Set();
  page.context().on('request', (request) => origins.add(new URL(request.url()).origin));
  await workbench.open();
  await workbench.run('SELECT 1');
  await workbench.tab('Plan').click();
  await expect(page.locator('[data-step]').first()).toBeVisible();
  expect([...origins]).toEqual([new URL(launcher.url).origin]);
});

test('a phone gets the whole workbench, with the sidebar as a drawer', async ({ page, workbench }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await workbench.run('SELECT 1');
  await expect(workbench.cells).toBeInViewport();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);

  await expect(page.getByRole('tree')).toBeHidden();
  await workbench.button('Show or hide the sidebar').click();
  await expect(page.getByRole('tree')).toBeVisible();
});
