/** Chooses the points of a large series that decide how it looks. The input need not be in order. */
import type { Steps } from '@/lib/slices';

const POINTS_PER_STEP = 16_384;

export interface Coordinates {
  length: number;
  /** NaN for an index that is no part of the series. */
  x(index: number): number;
  /** NaN for a gap. */
  y(index: number): number;
}

/** A loop that `runSliced` can interrupt. */
export function* eachIndex(length: number, visit: (index: number) => void): Steps<void> {
  for (let start = 0; start < length; start += POINTS_PER_STEP) {
    const end = Math.min(length, start + POINTS_PER_STEP);
    for (let index = start; index < end; index++) visit(index);
    yield end / length;
  }
}

/** Parts the range of `value` into `count` equal buckets, and gives the way to find an index's. */
function* bucketing(length: number, value: (index: number) => number, count: number): Steps<(at: number) => number> {
  let [low, high] = [Infinity, -Infinity];
  yield* eachIndex(length, (index) => {
    const at = value(index);
    if (at < low) low = at;
    if (at > high) high = at;
  });
  // Halved, since the range of Float64 is wider than its largest value.
  const half = high / 2 - low / 2 || 1;
  return (at) => Math.min(count - 1, Math.floor(((at / 2 - low / 2) / half) * count));
}

/** The indexes of the two ends, and of the lowest and highest point of each bucket of x. A bucket of gaps keeps one. */
export function* keepPeaks({ length, x, y }: Coordinates, buckets: number): Steps<Set<number>> {
  const bucketOf = yield* bucketing(length, x, buckets);
  const lowest = new Int32Array(buckets).fill(-1);
  const highest = new Int32Array(buckets).fill(-1);
  let [first, last] = [-1, -1];
  yield* eachIndex(length, (index) => {
    const at = x(index);
    if (Number.isNaN(at)) return;
    if (first < 0 || at < x(first)) first = index;
    if (last < 0 || at >= x(last)) last = index;
    const bucket = bucketOf(at);
    if (lowest[bucket]! < 0 || Number.isNaN(y(lowest[bucket]!))) lowest[bucket] = highest[bucket] = index;
    else if (y(index) < y(lowest[bucket]!)) lowest[bucket] = index;
    else if (y(index) > y(highest[bucket]!)) highest[bucket] = index;
  });
  return new Set([first, last, ...lowest, ...highest].filter((index) => index >= 0));
}

/** The index of one point in each occupied cell of a grid, so that a cloud keeps its shape and every outlier. */
export function* keepCloud({ length, x, y }: Coordinates, columns: number, rows: number): Steps<Set<number>> {
  const columnOf = yield* bucketing(length, x, columns);
  const rowOf = yield* bucketing(length, (index) => (Number.isNaN(x(index)) ? NaN : y(index)), rows);
  const occupied = new Uint8Array(columns * rows);
  const kept = new Set<number>();
  yield* eachIndex(length, (index) => {
    const cell = rowOf(y(index)) * columns + columnOf(x(index));
    if (Number.isNaN(cell) || occupied[cell]) return;
    occupied[cell] = 1;
    kept.add(index);
  });
  return kept;
}
