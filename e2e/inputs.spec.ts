import { expect, shareOnePage, test } from './fixtures';

shareOnePage();

test('parameters get a form, are bound by the engine and outlast a reload', async ({ page, workbench }) => {
  const sql =
    "SELECT {text:String}, {ids:Array(UInt8)}, {kind:Enum8('a' = 1, 'it''s' = 2)}, isNull({day:Nullable(Date)})";
  const awkward = "x'); DROP TABLE t; -- C:\\new \\N & é";
  const sent: string[] = [];
  page.on('request', (request) => request.url().includes('param_text') && sent.push(request.postData()));

  await workbench.run(sql);
  await expect(workbench.alert).toContainText('`text` is not set');
  const form = page.getByRole('group', { name: 'Parameters' });
  await form.getByLabel('text').fill(awkward);
  await form.getByLabel('kind').selectOption("it's");
  await form.getByRole('button', { name: 'day is NULL' }).click();
  await form.getByLabel('ids').fill('[1, 2]');
  await page.keyboard.press('Enter');
  await expect(workbench.cells).toHaveText([awkward, '[1,2]', "it's", '1']);
  expect(sent).toEqual([sql]);

  await workbench.tab('Plan').click();
  await expect(page.locator('[data-step]').first()).toBeVisible();
  await workbench.open();
  await expect(form.getByLabel('text')).toHaveValue(awkward);
});

test('settings come with their docs and hold for one tab', async ({ page, workbench }) => {
  const probe = "SELECT getSetting('max_block_size') = 77";
  await workbench.button('Settings').click();
  await page.getByRole('combobox', { name: 'Search settings' }).fill('max block size');
  await expect(page.getByRole('group', { name: 'Documentation' })).toContainText('blocks');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('Value of max_block_size')).toBeFocused();
  await page.keyboard.type('77');
  await page.keyboard.press('Escape');
  await expect(workbench.button('Settings')).toHaveText('Settings1');

  await workbench.run(probe);
  await expect(workbench.cells).toHaveText(['1']);
  await workbench.button('New tab').click();
  await workbench.run(probe);
  await expect(workbench.cells).toHaveText(['0']);
});
