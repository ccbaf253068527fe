/** A result's columns as arrays of positions, a row each. */
import type { TableResult } from '@/lib/result/table-result';
import { spellStrayBytes } from '@/lib/result/text';
import type { Steps } from '@/lib/slices';
import { clip } from '@/lib/text/clip';
import { positionOf, type Field } from './fields';
import { eachIndex } from './thin';

/** Past this, values are not told apart, so that a column of ids takes no more memory than any other. */
const MAX_TRACKED_VALUES = 20_000;
const MAX_LABEL_CHARS = 200;

export interface Categories {
  labels: string[];
  /** Each row's index in `labels`; NaN for a value that was cut. */
  positions: Float64Array;
  /** How many values the column has, or at least has when `isMore`. */
  total: number;
  isMore: boolean;
}

/** A value in words that cannot be blank, and that an SVG file can hold. */
export function labelOf(text: string | null): string {
  if (text === null) return 'NULL';
  if (text === '') return '(empty)';
  const start = clip(text, MAX_LABEL_CHARS);
  return spellStrayBytes(start).replace(/[\n\r\t]/g, ' ');
}

export function* readPositions(result: TableResult, { column, role }: Field): Steps<Float64Array> {
  const positions = new Float64Array(result.rowCount);
  yield* result.scanColumn(column, (text, row) => void (positions[row] = positionOf(text, role)));
  return positions;
}

/**
 * The `limit` values of a column with the most weight. Text stays in the order of the result, which the query chose;
 * numbers and times are sorted.
 */
export function* readCategories(
  result: TableResult,
  { column, role }: Field,
  limit: number,
  weightOf: (row: number) => number,
): Steps<Categories> {
  const positions = new Float64Array(result.rowCount);
  const found = new Map<string | null, { code: number; text: string | null; weight: number }>();
  let isMore = false;
  yield* result.scanColumn(column, (text, row) => {
    let entry = found.get(text);
    if (!entry && found.size < MAX_TRACKED_VALUES) found.set(text, (entry = { code: found.size, text, weight: 0 }));
    if (entry) entry.weight += weightOf(row);
    else isMore = true;
    positions[row] = entry?.code ?? NaN;
  });

  const kept = [...found.values()].sort((a, b) => b.weight - a.weight).slice(0, limit);
  const rank = (text: string | null): number => {
    const position = role === 'category' ? 0 : positionOf(text, role);
    return Number.isNaN(position) ? Infinity : position;
  };
  kept.sort((a, b) => rank(a.text) - rank(b.text) || a.code - b.code);
  const indexes = new Map(kept.map(({ code }, index) => [code, index]));
  yield* eachIndex(positions.length, (row) => void (positions[row] = indexes.get(positions[row]!) ?? NaN));
  return { labels: kept.map(({ text }) => labelOf(text)), positions, total: found.size, isMore };
}
