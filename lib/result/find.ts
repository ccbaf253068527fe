/** Finds the cells that hold a text, in any case. Only a count a row is kept, however many cells match. */
import { phase, type Steps } from '@/lib/slices';
import { BoundedCache } from './bounded-cache';
import { lineOf, type CellAddress, type ShownTable } from './table-range';
import { spellStrayBytes } from './text';
import { parseField } from './tsv';

const STEP_ROWS = 16_384;
/** How many rows keep their matching columns: a few screenfuls. */
const REMEMBERED_ROWS = 256;
const READING_SHARE = 0.95;

export interface Matches {
  count: number;
  /** The places of the matching columns in a shown row. */
  columnsIn(row: number): number[];
  /** Matches are numbered from 0, in reading order. */
  at(index: number): CellAddress;
  /** How many matches come before a cell. */
  countBefore(address: CellAddress): number;
}

export function* findCells(table: ShownTable, query: string): Steps<Matches> {
  const { result, columns } = table;
  const pattern = new RegExp(query.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'iu');
  const holdsQuery = (field: string): boolean => pattern.test(spellStrayBytes(parseField(field) ?? 'NULL'));
  const matchingColumns = (row: number): number[] => {
    const fields = result.rawFields([lineOf(table, row)])[0]!;
    return columns.flatMap((column, place) => (holdsQuery(fields[column]!) ? [place] : []));
  };

  const countByLine = new Uint32Array(result.rowCount);
  const reading = result.scanLines((line, row) => {
    // Without escapes, a line holds each of its values as it is.
    if (!line.includes('\\') && !pattern.test(spellStrayBytes(line))) return;
    for (const field of line.split('\t')) if (holdsQuery(field)) countByLine[row]!++;
  });
  yield* phase(reading, 0, READING_SHARE);

  const rowCount = result.rowCount + result.summaryRows.length;
  const before = new Uint32Array(rowCount + 1);
  for (let row = 0; row < rowCount; row++) {
    const count = row < result.rowCount ? countByLine[table.order?.[row] ?? row]! : matchingColumns(row).length;
    before[row + 1] = before[row]! + count;
    if (row % STEP_ROWS === STEP_ROWS - 1) yield READING_SHARE + ((1 - READING_SHARE) * row) / rowCount;
  }

  const remembered = new BoundedCache(REMEMBERED_ROWS, matchingColumns);
  const columnsIn = (row: number): number[] => (before[row + 1]! > before[row]! ? remembered.get(row) : []);
  return {
    count: before[rowCount]!,
    columnsIn,
    at(index) {
      let row = 0;
      for (let high = rowCount - 1; row < high;) {
        const middle = (row + high) >>> 1;
        if (before[middle + 1]! > index) high = middle;
        else row = middle + 1;
      }
      return { row, column: columnsIn(row)[index - before[row]!]! };
    },
    countBefore: ({ row, column }) => before[row]! + columnsIn(row).filter((place) => place < column).length,
  };
}
