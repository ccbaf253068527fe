/** From rows to the points of each series: one a row, or one for each x where marks cannot overlap. */
import type { Steps } from '@/lib/slices';
import { isDrawn, type Point } from './model';
import type { ChartKind } from './spec';
import { eachIndex, keepCloud, keepPeaks, type Coordinates } from './thin';

/** About one for each pixel of a wide chart. Bars, and the series of a stack, have fewer. */
const BUCKETS = { line: 1000, area: 1000, scatter: 1000, bar: 400, heatmap: 400 };
const MAX_WHOLE_CLOUD_POINTS = 20_000;
/** Cells about as large as a dot. */
const CLOUD_GRID = { columns: 320, rows: 120 };

export interface Source {
  kind: ChartKind;
  isLog: boolean;
  xs: Float64Array;
  /** `values` is unset where rows are counted. */
  series: { values?: Float64Array; includes(row: number): boolean }[];
}

export interface Points {
  points: Point[][];
  isThinned: boolean;
  isSummed: boolean;
  /** Some values are zero or less, and have no place on a log scale. */
  hasNonPositive: boolean;
}

const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

export function* pointPerRow({ kind, isLog, xs, series }: Source): Steps<Points> {
  const made: Points = { points: [], isThinned: false, isSummed: false, hasNonPositive: false };
  const wholeLimit = kind === 'scatter' ? MAX_WHOLE_CLOUD_POINTS / series.length : 2 * BUCKETS[kind];
  for (const { values, includes } of series) {
    const x = (row: number): number => (includes(row) ? xs[row]! : NaN);
    const y = (row: number): number => (isLog && values![row]! <= 0 ? NaN : values![row]!);
    let rows: number[] = [];
    yield* eachIndex(xs.length, (row) => {
      if (Number.isNaN(x(row))) return;
      if (isLog && values![row]! <= 0) made.hasNonPositive = true;
      if (rows.length <= wholeLimit) rows.push(row);
    });
    if (rows.length > wholeLimit) {
      const whole: Coordinates = { length: xs.length, x, y };
      const kept = yield* keepPeaks(whole, BUCKETS[kind]);
      if (kind === 'scatter') {
        const asDrawn = isLog ? { ...whole, y: (row: number) => Math.log(y(row)) } : whole;
        const [columns, cellRows] = [CLOUD_GRID.columns, CLOUD_GRID.rows].map((cells) =>
          Math.round(cells / Math.sqrt(series.length)),
        );
        for (const row of yield* keepCloud(asDrawn, columns!, cellRows!)) kept.add(row);
      }
      rows = [...kept];
      made.isThinned = true;
    }
    rows.sort((a, b) => xs[a]! - xs[b]! || a - b);
    made.points.push(rows.map((row) => ({ x: xs[row]!, y: y(row), row, count: 1 })));
  }
  return made;
}

/** Numbers the distinct values of x. Rows that come in order, as most large results do, need no lookup. */
function* slotsOf(xs: Float64Array): Steps<{ slots: Int32Array; positions: number[] }> {
  const slots = new Int32Array(xs.length).fill(-1);
  const positions: number[] = [];
  let isOrdered = true;
  yield* eachIndex(xs.length, (row) => void (isOrdered &&= row === 0 || xs[row]! >= xs[row - 1]!));
  const known = new Map<number, number>();
  yield* eachIndex(xs.length, (row) => {
    const x = xs[row]!;
    if (Number.isNaN(x)) return;
    const slot = positions.at(-1) === x ? positions.length - 1 : known.get(x);
    slots[row] = slot ?? positions.push(x) - 1;
    if (slot === undefined && !isOrdered) known.set(x, slots[row]);
  });
  return { slots, positions };
}

/** Every series gets a point at the same places, so that they can be stacked. */
export function* pointPerX({ kind, isLog, xs, series }: Source, isStacked: boolean): Steps<Points> {
  const made: Points = { points: [], isThinned: false, isSummed: false, hasNonPositive: false };
  const { slots, positions } = yield* slotsOf(xs);
  const { length } = positions;
  const totals = new Float64Array(length);
  const tables: { sums: Float64Array; counts: Uint32Array; rows: Int32Array }[] = [];
  for (const { values, includes } of series) {
    const [sums, counts] = [new Float64Array(length).fill(NaN), new Uint32Array(length)];
    const rows = new Int32Array(length).fill(-1);
    yield* eachIndex(xs.length, (row) => {
      const slot = slots[row]!;
      if (slot < 0 || !includes(row)) return;
      if (counts[slot] === 0) rows[slot] = row;
      const value = values ? values[row]! : 1;
      if (Number.isNaN(value)) return;
      sums[slot] = counts[slot]!++ === 0 ? value : sums[slot]! + value;
      totals[slot]! += value;
      if (values && counts[slot]! > 1) made.isSummed = true;
    });
    yield* eachIndex(length, (slot) => {
      if (isLog && sums[slot]! <= 0) made.hasNonPositive = true;
      if ((isLog && sums[slot]! <= 0) || !Number.isFinite(sums[slot])) sums[slot] = NaN;
    });
    tables.push({ sums, counts, rows });
  }

  made.isThinned = length > 2 * BUCKETS[kind];
  const kept = new Set(made.isThinned ? [] : range(length));
  if (made.isThinned) {
    const curves = [...tables.map(({ sums }) => sums), ...(isStacked ? [totals] : [])];
    for (const curve of curves) {
      const whole: Coordinates = { length, x: (slot) => positions[slot]!, y: (slot) => curve[slot]! };
      for (const slot of yield* keepPeaks(whole, Math.ceil(BUCKETS[kind] / curves.length))) kept.add(slot);
    }
  }
  const order = [...kept].sort((a, b) => positions[a]! - positions[b]!);
  made.points = tables.map(({ sums, counts, rows }) =>
    order
      .filter((slot) => isStacked || rows[slot]! >= 0)
      // A series with no row at an x adds nothing to the stack there, while a NULL is a gap.
      .map((slot) => ({
        x: positions[slot]!,
        y: rows[slot]! < 0 ? 0 : sums[slot]!,
        row: rows[slot]!,
        count: counts[slot]!,
      })),
  );
  if (isStacked) stack(made.points);
  return made;
}

/** Positive values go up from zero, and negative ones down. */
function stack(series: Point[][]): void {
  series[0]?.forEach((_, at) => {
    const ends = { up: 0, down: 0 };
    for (const points of series) {
      const point = points[at]!;
      const side = point.y < 0 ? 'down' : 'up';
      point.base = ends[side];
      if (isDrawn(point)) ends[side] += point.y;
    }
  });
}
