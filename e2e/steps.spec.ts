import { AxeBuilder } from '@axe-core/playwright';
import { expect, test } from './fixtures';

test('an expression is reduced call by call, with its lambdas element by element', async ({ page, workbench }) => {
  await workbench.setSql('SELECT arraySum(arrayMap(x -> x * x, arrayFilter(x -> x % 2, range(6))))');
  await workbench.button('Step through').click();
  const steps = page.getByRole('list', { name: 'Steps' }).getByRole('listitem');
  await expect(steps).toHaveText([
    '1range(6)[0,1,2,3,4,5]Array(UInt8)',
    /^2arrayFilter\(x -> x % 2, 1\)\[1,3,5\]/,
    /^3arrayMap\(x -> x \* x, 2\)\[1,9,25\]/,
    '4arraySum(3)35UInt64',
  ]);
  await expect(steps.nth(2).getByRole('row', { name: 'x * x' }).getByRole('cell')).toHaveText([
    '1',
    '9',
    '25',
    'UInt16',
  ]);

  await workbench.button('Next step').click();
  await page.keyboard.press('ArrowDown');
  await expect(page.getByRole('status', { name: 'Expression so far' })).toHaveText(
    'arraySum(arrayMap(x -> x * x, [1,3,5]))gives [1,9,25]',
  );
  expect((await new AxeBuilder({ page }).include('[role=dialog]').analyze()).violations).toEqual([]);
});

test('columns are shown on sample rows, and a failure at its innermost call', async ({ page, workbench }) => {
  await workbench.setSql("SELECT number * 10 AS a, upper(toString(1 + toUInt8('<b>'))) FROM numbers(3)");
  await workbench.button('Step through').click();
  const steps = page.getByRole('list', { name: 'Steps' }).getByRole('listitem');
  await page.getByRole('radio', { name: 'Row 3' }).click();
  await expect(steps).toHaveText(['1number2UInt64', '2number * 1020UInt64']);

  await page.getByRole('combobox', { name: 'Expression' }).selectOption({ index: 1 });
  await expect(steps).toHaveText([
    /^1toUInt8\('<b>'\)Fails here\. Cannot parse string '<b>'/,
    /not reached/,
    /not reached/,
    /not reached/,
  ]);
});
