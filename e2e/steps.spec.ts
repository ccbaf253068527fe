import { AxeBuilder } from '@axe-core/playwright';
import { expect, shareOnePage, test } from './fixtures';

shareOnePage();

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
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
});

test('columns are shown on sample rows, and a failure at its innermost call', async ({ page, workbench }) => {
  await workbench.setSql("SELECT number * number AS a, upper(toString(1 + toUInt8('<b>'))) FROM numbers(3)");
  await workbench.button('Step through').click();
  const steps = page.getByRole('list', { name: 'Steps' }).getByRole('listitem');
  await page.getByRole('radio', { name: 'Row 3' }).click();
  await expect(steps).toHaveText(['1number2UInt64', '2number * number4UInt64']);
  await workbench.button('Next step').click();
  await expect(page.getByRole('status', { name: 'Expression so far' })).toHaveText('2 * 2gives 4');

  await page.getByRole('combobox', { name: 'Expression' }).selectOption({ index: 1 });
  await expect(steps).toHaveText([
    /^1toUInt8\('<b>'\)Fails here\. Cannot parse string '<b>'/,
    /not reached/,
    /not reached/,
    /not reached/,
  ]);
});

test('an example of the reference is stepped through', async ({ page }) => {
  await page.goto('/functions/?name=arrayMap');
  await page.getByRole('button', { name: 'Step through' }).first().click();
  await expect(page.getByRole('status', { name: 'Expression so far' })).toContainText('gives [3,4,5]');
});

test('sliders rewrite the SQL, and the engine answers', async ({ page }) => {
  const playground = page.getByRole('region', { name: 'Playground' });
  await page.goto('/functions/?name=bar');
  await expect(playground.getByRole('meter').first()).toHaveAttribute('aria-valuenow', '18');
  await playground.getByRole('slider', { name: 'width' }).fill('10');
  await expect(playground).toContainText('bar(x, 0, 100, 10)');
  await expect(playground.getByRole('meter').first()).toHaveAttribute('aria-valuenow', '6');

  await page.goto('/functions/?name=colorOKLCHToSRGB');
  await playground.getByRole('slider', { name: 'chroma' }).fill('0');
  await playground.getByRole('slider', { name: 'lightness' }).fill('0.5');
  await playground.getByRole('slider', { name: 'gamma' }).fill('1');
  // Without chroma or gamma, each channel is the cube of the lightness: 255 / 8.
  await expect(playground.getByRole('img', { name: '#202020' })).toHaveCount(6);
  await expect(playground).toContainText('(32,32,32)');
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
});
