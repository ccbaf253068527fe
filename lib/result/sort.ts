/** Orders the loaded rows as the engine's ORDER BY would, and keeps equal rows in the order they came. */
import { phase, type Steps } from '@/lib/slices';
import { compareKeys, sortKeyReader, type SortKey } from './sort-key';
import type { TableResult } from './table-result';

/** Rows to place between two yields. */
const STEP_ROWS = 4096;
const READING_SHARE = 0.3;

export type SortDirection = 'ascending' | 'descending';

export interface SortedColumn {
  /** The rows' indexes, in their new order. */
  order: Uint32Array;
  /** By a row's index. */
  keys: SortKey[];
}

/** A merge sort, since the built-in one cannot pause. */
function* mergeSort(count: number, compare: (a: number, b: number) => number): Steps<Uint32Array> {
  let from = new Uint32Array(count);
  let to = new Uint32Array(count);
  for (let row = 0; row < count; row++) {
    from[row] = row;
    if (row % STEP_ROWS === STEP_ROWS - 1) yield 0;
  }
  const passes = Math.ceil(Math.log2(count));
  for (let pass = 0; pass < passes; pass++) {
    const width = 2 ** pass;
    for (let start = 0; start < count; start += 2 * width) {
      const middle = Math.min(count, start + width);
      const end = Math.min(count, middle + width);
      for (let at = start, left = start, right = middle; at < end; at++) {
        const takesLeft = right === end || (left < middle && compare(from[left]!, from[right]!) <= 0);
        to[at] = from[takesLeft ? left++ : right++]!;
        if (at % STEP_ROWS === STEP_ROWS - 1) yield (pass + at / count) / passes;
      }
    }
    [from, to] = [to, from];
  }
  return from;
}

export function* sortColumn(result: TableResult, column: number, direction: SortDirection): Steps<SortedColumn> {
  const keyOf = sortKeyReader(result.columns[column]!.type);
  const keys = new Array<SortKey>(result.rowCount);
  const reading = result.scanColumn(column, (text, row) => (keys[row] = text === null ? null : keyOf(text)));
  yield* phase(reading, 0, READING_SHARE);
  const sign = direction === 'ascending' ? 1 : -1;
  const sorting = mergeSort(keys.length, (a, b) => compareKeys(keys[a]!, keys[b]!, sign));
  return { order: yield* phase(sorting, READING_SHARE, 1), keys };
}
