import { expect, test } from 'vitest';
import { readExplain } from '../read-explain';

test.each([
  'shop\torders\t12\t1,000,000\t484',
  'shop;orders;12;1.000.000;484',
  '"database";"table";"parts";"rows";"marks"\n"shop";"orders";12;1000000;484',
  '"shop","orders",12,"1,000,000",484\nThat is all it printed',
])('reads %j', (text) => {
  const tables = [{ table: 'shop.orders', parts: 12, rows: 1_000_000, granules: 484 }];
  expect(readExplain(text)).toEqual({ kind: 'estimate', tables });
});

test('names a row that it cannot read, instead of leaving it out', () => {
  expect(() => readExplain('test,hits,4,3000000,368\nshop,orders,12,1E+06,484')).toThrow(/shop, orders, 12, 1E\+06/);
});
