import type { Page } from '@playwright/test';
import { expect, shareOnePage, test } from './fixtures';

shareOnePage();

const errors = (page: Page) => page.locator('.squiggly-error');
const expectLines = (page: Page, lines: string[]) => expect(page.locator('.view-line')).toHaveText(lines);

test('typing executes nothing, and an unfinished end is left in peace', async ({ page, workbench, sql }) => {
  await sql('CREATE TABLE typed_at (a UInt8) ENGINE = Memory');
  const statements = [
    'INSERT INTO typed_at VALUES (1)',
    'SELECT (SELECT throwIf(count() = 0) FROM typed_at)',
    'DROP TABLE typed_at',
    'SELECT a FROM typed_at WHERE',
  ];
  const mentions: string[] = [];
  page.on('request', (request) => {
    if (/INSERT INTO|throwIf|DROP TABLE/.test(request.postData() ?? ''))
      mentions.push(request.url() + request.postData());
  });
  for (const statement of statements) {
    await workbench.setSql(' ');
    const parsed = page.waitForResponse(
      (response) => !!response.request().postData()?.includes(statement.replace(' (1)', '')),
    );
    await page.keyboard.insertText(statement);
    // Had the subquery run, its throwIf would have failed the request.
    expect((await parsed).ok()).toBe(!statement.endsWith('WHERE'));
  }
  expect(await sql('SELECT count() FROM typed_at')).toBe('0');
  expect(mentions).toHaveLength(3);
  for (const mention of mentions) expect(mention).toMatch(/^(?!.*session_id).*SELECT length\(formatQuery\('/);

  // The table was made past the page, which must find it by itself: only the warning shows.
  await page.keyboard.type(' neighbor(a, 1) AND');
  await expect(page.locator('.squiggly-warning')).toHaveCount(1);
  await expect(errors(page)).toHaveCount(0);
  await page.keyboard.type(';');
  await expect(errors(page)).toHaveCount(1);
});

test('a misspelt name is marked once, explained and mended', async ({ page, workbench }) => {
  await workbench.setSql('SELECT nubmer FROM numbers(1)');
  await expect(errors(page)).toHaveCount(1);
  await page.keyboard.press('F8');
  await expect(page.locator('.marker-widget')).toContainText('Unknown column nubmer. Did you mean number?');
  await page.keyboard.press('Escape');

  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(workbench.alert).toBeVisible();
  await expect(errors(page)).toHaveCount(1);

  await page.keyboard.press('ControlOrMeta+.');
  await expect(page.locator('.action-widget').first()).toContainText('Change to number');
  await page.keyboard.press('Enter');
  await expectLines(page, ['SELECT number FROM numbers(1)']);
  await expect(errors(page)).toHaveCount(0);
});

test('Format is one undo step, keeps to the selection, and says what it left alone', async ({ page, workbench }) => {
  const text = ['select 1,2 from system.one; -- one', 'select 3+4'];
  await workbench.setSql(text.join('\n'));
  await page.keyboard.press('Shift+Alt+F');
  await expect(page.locator('.view-line')).toHaveCount(3);
  await expect(page.locator('.view-lines')).toContainText('select 1, 2');
  await page.keyboard.press('ControlOrMeta+Z');
  await expectLines(page, text);

  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.press('Shift+Home');
  await workbench.button('Format').click();
  await expectLines(page, [text[0]!, 'select 3 + 4']);

  await workbench.setSql('select  (1');
  await page.keyboard.press('ControlOrMeta+K');
  await page.keyboard.type('Format SQL');
  await page.keyboard.press('Enter');
  await expect(page.locator('.monaco-editor-overlaymessage')).toContainText('left as it is: a bracket is not closed');
});
