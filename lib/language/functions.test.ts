import { expect, it } from 'vitest';
import { createCatalog } from '@/lib/catalog/catalog';
import type { Engine } from '@/lib/engine/engine';
import { openTestSession } from '@/testing/chdb';
import { referenceOf } from '@/testing/reference';
import { functionTable } from './functions';

const session = openTestSession();
const index = await referenceOf(session).index();

/** The real engine, except that it refuses the queries that `denied` matches, as a server does without a grant. */
const engineDenying = (denied?: RegExp): Pick<Engine, 'execute'> => ({
  async execute({ sql, format = '' }) {
    if (denied?.test(sql)) throw new Error('Not enough privileges');
    return { format, body: new Blob([session.text(sql, format)]).stream(), summary: () => ({}) };
  },
});

it.each([
  ['sumIf', 'sumIf(num, cond)'],
  ['SUMIf', 'sumIf(num, cond)'],
  ['uniqArrayState', 'uniqArrayState(x_array[, ...])'],
  ['uniqArrayIf', 'uniqArrayIf(x_array[, ...], cond)'],
  ['quantilesTDigestMerge', 'quantilesTDigestMerge(level1, level2, ...)(state)'],
  ['sumIfMerge', 'sumIfMerge(state)'],
  ['sumSimpleState', 'sumSimpleState(num)'],
  ['sumResample', 'sumResample(start, end, step)(num, resampling_key)'],
  ['median', 'median(level)(expr)'],
  ['LCASE', 'lcase(s)'],
])('resolves %s', (name, signature) => {
  expect(functionTable(index).resolveFunction(name)?.signature).toBe(signature);
});

it.each(['tostartofmonth', 'sumif', 'lowerIf', 'State', 'constructor', ''])('does not resolve "%s"', (name) => {
  expect(functionTable(index).resolveFunction(name)).toBeUndefined();
});

it('adds a UDF once the catalog is invalidated', async () => {
  const catalog = createCatalog(engineDenying());
  const resolve = async () => functionTable(index, (await catalog.functions().settled).value).resolveFunction('line');
  expect(await resolve()).toBeUndefined();
  session.text('CREATE FUNCTION line AS (x, k, b) -> k * x + b');
  catalog.invalidate();
  expect(await resolve()).toMatchObject({ signature: 'line(x, k, b)', entry: { origin: 'user' } });
});

it('marks what the server lacks, and adds what only it has', () => {
  const listed = (name: string) => ({ name, isAggregate: true, caseInsensitive: false, isUserDefined: false });
  const table = functionTable(index, { functions: [listed('sum'), listed('novel')] });
  expect(table.resolveFunction('avgIf')?.entry.missing).toBe(true);
  expect(table.resolveFunction('sumIf')?.entry.missing).toBeUndefined();
  expect(table.resolveFunction('novelIf')?.entry.origin).toBe('server');
});

it('marks nothing from a list that it may not read', async () => {
  const { value } = await createCatalog(engineDenying(/table_functions/)).functions().settled;
  const table = functionTable(index, value);
  expect(table.knowsServer).toEqual({ functions: true, tableFunctions: false });
  expect(table.tableFunctions.filter((entry) => entry.missing)).toEqual([]);
});
