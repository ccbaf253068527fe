/** One piece of markup in every place where a user's or a server's text is shown. */
import type { Locator, Page } from '@playwright/test';
import { expect, test, Workbench } from './fixtures';

const MARKUP = '<s>x</s><img src=x>';

/** It is there as text, and nowhere on the page as elements. */
async function expectText(page: Page, place: Locator) {
  await expect(place.filter({ hasText: MARKUP }).first()).toBeAttached();
  await expect(page.locator('s, img[src=x]')).toHaveCount(0);
}

test('markup in values, names, comments, errors, plans and links stays text', async ({ page, workbench, sql }) => {
  const [name, text] = [`\`${MARKUP}\``, `'${MARKUP}'`];
  await sql(`CREATE TABLE ${name} (${name} String COMMENT ${text}, n UInt8) ORDER BY ${name} COMMENT ${text}`);
  try {
    await sql(`INSERT INTO ${name} VALUES (${text}, 1)`);
    await workbench.run(`SELECT throwIf(1, ${text})`);
    await expectText(page, workbench.alert);

    await workbench.run(`-- a ${MARKUP}\nSELECT ${name}, n, [${name}] AS list FROM ${name} WHERE ${name} = ${text}`);
    await expectText(page, workbench.cells);
    await expectText(page, page.getByRole('columnheader'));
    await expectText(page, page.getByRole('tablist', { name: 'Queries' }));
    await workbench.cells.last().dblclick();
    await expectText(page, page.getByRole('region', { name: 'Inspector' }));
    await page.getByRole('searchbox').first().fill('<s>');
    await expectText(page, page.getByRole('treeitem'));
    await page.getByRole('radio', { name: 'History' }).click();
    await expectText(page, page.getByRole('listbox', { name: 'History' }));

    await workbench.tab('Chart').click();
    await page.getByRole('img', { name: /chart of/ }).press('Home');
    await expectText(page, page.getByRole('tooltip'));
    await workbench.tab('Plan').click();
    await page.locator('[data-step="ReadFromMergeTree"]').click();
    await expectText(page, page.getByRole('tabpanel', { name: 'Step' }));

    await workbench.tab('Result').click();
    await workbench.button('Share').click();
    for (const part of ['first rows', 'The plan']) await page.getByRole('checkbox', { name: part }).check();
    await expectText(page, page.getByRole('dialog'));
    const link = await page.getByRole('textbox', { name: 'Share link' }).inputValue();

    await page.goto(`/system/?database=default&table=${encodeURIComponent(MARKUP)}`);
    await expectText(page, page.getByRole('cell'));
    await expectText(page, page.getByRole('heading'));

    await new Workbench(page).open(link);
    await expect(page.getByText(/^Snapshot of/)).toBeVisible();
    await expectText(page, workbench.cells);
    await workbench.tab('Plan').click();
    await expectText(page, page.locator('[data-step]'));
  } finally {
    await sql(`DROP TABLE ${name}`);
  }
});
