/** Adds up the numbers of a range as the decimals that they are written as, so nothing is rounded or overflows. */
import type { Steps } from '@/lib/slices';
import { columnsOf, scanRange, type CellRange, type ShownTable } from './table-range';
import { isNumeric } from './types';

const DECIMAL = /^(-?\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/;
const NOT_FINITE = new Map([
  ['inf', Infinity],
  ['-inf', -Infinity],
  ['nan', NaN],
  ['-nan', NaN],
]);

/** `sums` holds, for each power of ten, a multiple of it. */
function writeSum(sums: Map<number, bigint>): string {
  const scale = -Math.min(0, ...sums.keys());
  let total = 0n;
  for (const [exponent, sum] of sums) total += sum * 10n ** BigInt(exponent + scale);
  const digits = String(total < 0n ? -total : total).padStart(scale + 1, '0');
  const point = digits.length - scale;
  const fraction = digits.slice(point).replace(/0+$/, '');
  return `${total < 0n ? '-' : ''}${digits.slice(0, point)}${fraction && `.${fraction}`}`;
}

/** Undefined if the range holds no number. Totals and extremes are not added to the rows that they sum up. */
export function* sumRange(table: ShownTable, range: CellRange): Steps<string | undefined> {
  const { result } = table;
  const columns = columnsOf(table, range).filter((index) => isNumeric(result.columns[index]!.type));
  if (columns.length === 0) return undefined;
  const { first, last } = range;
  const lastRow = first.row < result.rowCount ? Math.min(last.row, result.rowCount - 1) : last.row;
  const sums = new Map<number, bigint>();
  let notFinite = 0;
  // Rows are read far faster in the order they came, and all of them add up the same in any order.
  const order = first.row === 0 && lastRow === result.rowCount - 1 ? undefined : table.order;
  yield* scanRange({ ...table, order }, { first, last: { ...last, row: lastRow } }, (fields) => {
    for (const column of columns) {
      const [, whole, fraction = '', power = 0] = DECIMAL.exec(fields[column]!) ?? [];
      const exponent = Number(power) - fraction.length;
      if (whole) sums.set(exponent, (sums.get(exponent) ?? 0n) + BigInt(whole + fraction));
      else notFinite += NOT_FINITE.get(fields[column]!) ?? 0;
    }
  });
  if (notFinite !== 0) return Number.isNaN(notFinite) ? 'nan' : notFinite > 0 ? 'inf' : '-inf';
  return sums.size > 0 ? writeSum(sums) : undefined;
}
