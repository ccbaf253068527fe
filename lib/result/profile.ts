/** Describes a column of the loaded rows. Counts are exact: they are read off the sorted values. */
import { phase, type Steps } from '@/lib/slices';
import { sortColumn, type SortedColumn } from './sort';
import { compareKeys } from './sort-key';
import type { TableResult } from './table-result';
import { baseType, isNumeric } from './types';

const TOP_VALUES = 8;
const MAX_BINS = 24;
const STEP_ROWS = 4096;
const SORTING_SHARE = 0.9;
const SECONDS_A_DAY = 86_400;

/** Values are given as the index of a row that holds them. */
export interface Profile {
  rows: number;
  nulls: number;
  nans: number;
  /** NULL is not counted, as in `uniqExact`. */
  distinct: number;
  /** Of the values other than NULL and nan. Of two middle values, the median is the lower. */
  range?: { min: number; median: number; max: number };
  /** The most frequent first. */
  top: { row: number; count: number }[];
  /** Bins of equal width over the finite numbers or the dates; none for other types. */
  bins: Bin[];
}

export interface Bin {
  count: number;
  /** The least and greatest value that fell in it. */
  values?: { min: number; max: number };
}

/** The first place from `start` up to `end` where `isPast` holds, or `end`. */
function bisect(start: number, end: number, isPast: (place: number) => boolean): number {
  while (start < end) {
    const middle = (start + end) >>> 1;
    if (isPast(middle)) end = middle;
    else start = middle + 1;
  }
  return start;
}

/** A date's place on an axis of wall-clock time. Its text is never rebuilt from this. */
function secondsOf(text: string): number {
  const [year = 0, month = 1, day = 1, hours = 0, minutes = 0, seconds = 0] = text.split(/[- :TZ]/).map(Number);
  return Date.UTC(year, month - 1, day, hours, minutes) / 1000 + seconds;
}

function histogram(type: string, { order, keys }: SortedColumn, valueCount: number): Bin[] {
  const isDate = type.startsWith('Date');
  if (!isDate && !isNumeric(type)) return [];
  const keyAt = (place: number): number | bigint | string => keys[order[place]!] as number | bigint | string;
  const start = bisect(0, valueCount, (place) => keyAt(place) !== -Infinity);
  const end = bisect(start, valueCount, (place) => keyAt(place) === Infinity);
  if (start === end) return [];

  const isFloat = type.includes('Float');
  const distanceAt = (place: number): number => {
    const [key, least] = [keyAt(place), keyAt(start)];
    if (isDate) return (secondsOf(`${key}`) - secondsOf(`${least}`)) / (type.includes('Time') ? 1 : SECONDS_A_DAY);
    // Integers are subtracted before they are rounded, and floats are halved so that their distance is finite.
    return isFloat ? Number(key) / 2 - Number(least) / 2 : Number(BigInt(key) - BigInt(least));
  };
  const span = distanceAt(end - 1);
  if (!(span > 0)) return [];
  // Bins of a whole width hold equally many whole values, so that an even spread looks even.
  const isWhole = !isFloat && !type.startsWith('DateTime64');
  const width = isWhole ? Math.ceil((span + 1) / MAX_BINS) : span / MAX_BINS;
  const binCount = Math.min(MAX_BINS, Math.floor(span / width) + 1);
  let from = start;
  return Array.from({ length: binCount }, (_, bin) => {
    const to = bin === binCount - 1 ? end : bisect(from, end, (place) => distanceAt(place) >= (bin + 1) * width);
    const filled = { count: to - from, values: to > from ? { min: order[from]!, max: order[to - 1]! } : undefined };
    from = to;
    return filled;
  });
}

export function* profileColumn(result: TableResult, column: number): Steps<Profile> {
  const sorted = yield* phase(sortColumn(result, column, 'ascending'), 0, SORTING_SHARE);
  const { order, keys } = sorted;
  const rows = order.length;
  const nullsStart = bisect(0, rows, (place) => keys[order[place]!] === null);
  const nansStart = bisect(0, nullsStart, (place) => Number.isNaN(keys[order[place]!]));

  let distinct = 0;
  const top: Profile['top'] = [];
  for (let start = 0, end = 1; end <= nullsStart; end++) {
    if (end % STEP_ROWS === 0) yield SORTING_SHARE + ((1 - SORTING_SHARE) * end) / rows;
    if (end < nullsStart && compareKeys(keys[order[start]!]!, keys[order[end]!]!, 1) === 0) continue;
    distinct++;
    const count = end - start;
    if (count > (top[TOP_VALUES - 1]?.count ?? 0)) {
      top.splice(top.findLastIndex((value) => value.count >= count) + 1, 0, { row: order[start]!, count });
      top.splice(TOP_VALUES);
    }
    start = end;
  }

  const last = nansStart - 1;
  return {
    rows,
    nulls: rows - nullsStart,
    nans: nullsStart - nansStart,
    distinct,
    range: last < 0 ? undefined : { min: order[0]!, median: order[last >> 1]!, max: order[last]! },
    top,
    bins: histogram(baseType(result.columns[column]!.type), sorted, nansStart),
  };
}
