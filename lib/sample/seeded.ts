/** SQL expressions that stand in for chance. Each is a hash of a key and a seed, so it never varies. */
import { quoteString } from '@/lib/sql/quote';

export interface SampleOptions {
  /** The name to create the database under. It is written into the SQL as it is. */
  database: string;
  /** 1 is the full size, and 0.1 has a tenth of the rows. */
  scale: number;
}

/** Has an INSERT make one part a partition, so that no merge changes the plans afterwards. */
export const ONE_BLOCK =
  'SETTINGS max_insert_threads = 1, min_insert_block_size_rows = 10000000, min_insert_block_size_bytes = 0';

export function scaled(rows: number, scale: number): number {
  return Math.max(1, Math.round(rows * scale));
}

/** A Float64 from 0 up to 1, evenly spread. */
export function fraction(seed: number, key = 'number'): string {
  return `(intHash32(toUInt64(${key}) * 64 + ${seed}) / 4294967296)`;
}

/** A whole number below `count`. The higher `skew` is, the more the low ones are favoured; 1 is even. */
export function below(count: number, seed: number, skew = 1, key = 'number'): string {
  // Products round alike on every processor, which pow() does not promise.
  return `toUInt32(${Array(skew).fill(fraction(seed, key)).join(' * ')} * ${count})`;
}

/** One of `values`. With a skew above 1 the first are the most common. */
export function oneOf(values: string[], seed: number, skew = 1, key = 'number'): string {
  return `[${values.map(quoteString).join(', ')}][1 + ${below(values.length, seed, skew, key)}]`;
}

/** Each hour's share of a day's traffic: low at night, high in the afternoon and the evening. */
const HOUR_WEIGHTS = [9, 6, 4, 3, 2, 3, 5, 9, 14, 18, 20, 21, 21, 22, 22, 21, 20, 19, 20, 22, 23, 21, 17, 13];

/** The second of the day at which the share `progress` (from 0 up to 1) of the day's traffic has passed. */
export function secondOfDay(progress: string): string {
  const slotStarts = HOUR_WEIGHTS.flatMap((weight, hour) =>
    Array.from({ length: weight }, (_, slot) => hour * 3600 + Math.floor((slot * 3600) / weight)),
  );
  const slotSeconds = slotStarts.map((start, slot) => (slotStarts[slot + 1] ?? 86400) - start);
  const position = `(${progress} * ${slotStarts.length})`;
  const slot = `toUInt32(${position})`;
  return `toUInt32([${slotStarts}][1 + ${slot}] + (${position} - ${slot}) * [${slotSeconds}][1 + ${slot}])`;
}
