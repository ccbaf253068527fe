/** A table as it is shown: its rows perhaps sorted, and its summary rows after them. */
import type { Steps } from '@/lib/slices';
import type { TableResult } from './table-result';

const STEP_CELLS = 1024;

export interface ShownTable {
  result: TableResult;
  /** The rows' indexes in the order shown. Unset, it is the order they came in. */
  order?: Uint32Array;
  /** The columns' indexes in the order shown. */
  columns: number[];
}

/** By their place on show, counted from 0. Rows count on through the summary rows. */
export interface CellAddress {
  row: number;
  column: number;
}

/** Both corners are inside it. */
export interface CellRange {
  first: CellAddress;
  last: CellAddress;
}

/** The line of the result that a shown row holds. */
export function lineOf({ result, order }: ShownTable, row: number): number {
  return result.summaryRows[row - result.rowCount]?.line ?? order?.[row] ?? row;
}

export function cellCount({ first, last }: CellRange): number {
  return (last.row - first.row + 1) * (last.column - first.column + 1);
}

/** The indexes of the range's columns in the result. */
export function columnsOf(table: ShownTable, { first, last }: CellRange): number[] {
  return table.columns.slice(first.column, last.column + 1);
}

/** Visits each row of the range with all of the row's fields, as they arrived. */
export function* scanRange(
  table: ShownTable,
  { first, last }: CellRange,
  visit: (fields: string[], row: number) => void,
): Steps<void> {
  const { result, order } = table;
  if (!order && last.row < result.rowCount) {
    return yield* result.scanLines((line, row) => visit(line.split('\t'), row), first.row, last.row + 1);
  }
  const stepRows = Math.ceil(STEP_CELLS / result.columns.length);
  for (let start = first.row; start <= last.row; start += stepRows) {
    const length = Math.min(stepRows, last.row + 1 - start);
    const lines = Array.from({ length }, (_, at) => lineOf(table, start + at));
    result.rawFields(lines).forEach((fields, at) => visit(fields, start + at));
    yield (start + length - first.row) / (last.row + 1 - first.row);
  }
}
