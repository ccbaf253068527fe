/** Where a number lies between its column's least and greatest, for shading. */
import type { Steps } from '@/lib/slices';
import type { TableResult } from './table-result';

/** From 0 to 1; undefined for NULL, nan and inf. */
export type HeatScale = (text: string | null) => number | undefined;

export function* measureHeat(result: TableResult, column: number): Steps<HeatScale> {
  // Halved, so that the distance between any two floats is finite.
  const read = (text: string | null): number => Number(text ?? NaN) / 2;
  let [min, max] = [Infinity, -Infinity];
  yield* result.scanColumn(column, (text) => {
    const value = read(text);
    if (value < min) min = value;
    if (value > max) max = value;
  });
  return (text) => (Number.isNaN(read(text)) ? undefined : (read(text) - min) / (max - min || 1));
}
