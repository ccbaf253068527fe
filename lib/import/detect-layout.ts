/** Guesses, from the start of a delimited file, its delimiter, where its table starts and whether it has a header. */
import { readMoment } from './dates';
import { BadRow, textOf, type Cell, type Dialect, type Row } from './model';
import { readNumber } from './numbers';
import { splitDelimited, type Layout } from './split-delimited';
import { isMissing } from './value-types';

/** In a tie the earlier wins: commas also stand inside numbers and sentences. */
const DELIMITERS = ['\t', ';', '|', ','];
const MAX_ROWS = 200;
const MAX_TITLE_ROWS = 20;
/** Excel's way to name the delimiter, on a first line of its own. */
export const SEP_LINE = /^"?sep=(.)"?[,;\t]*(?:\n|$)/i;

function rowsOf(text: string, layout: Layout): Row[] {
  const rows: Row[] = [];
  try {
    splitDelimited(layout)(text, true, (row) => rows.push(row));
  } catch (error) {
    if (!(error instanceof BadRow)) throw error;
  }
  return rows.slice(0, MAX_ROWS);
}

/** The commonest number of cells, and how many rows have it. Rows of one cell may be titles, and don't count. */
function usualWidth(rows: Row[]): { width: number; count: number } {
  const counts = new Map<number, number>();
  for (const { cells } of rows) if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [1, 0];
  return { width, count };
}

function detectDelimiter(text: string, startLine: number): string {
  // One column of 1,5 and 2,25 under its name.
  if (/^[^,;\t\n]+\n(?:-?[\d.]+(?:,\d+)?\n)+$/.test(`${text.trim()}\n`) && text.includes(',')) return ';';
  let best = { delimiter: ',', count: 0 };
  let isCommaInText = false;
  for (const delimiter of DELIMITERS) {
    const rows = rowsOf(text, { delimiter, startLine, escapes: false });
    const { width, count } = usualWidth(rows);
    const first = rows.findIndex(({ cells }) => cells.length > 1);
    const split = rows.filter(({ cells }) => cells.length > 1).length;
    const isTable = first === 0 || (split > 1 && split * 2 > rows.length - first);
    if (isTable && count > best.count) best = { delimiter, count };
    if (delimiter === ',') isCommaInText = !isTable && width > 1;
  }
  return best.count === 0 && isCommaInText ? '\t' : best.delimiter;
}

/** `C:\new` looks escaped too, so it takes an escape that no path has. */
function hasEscapes(text: string): boolean {
  const escapes = text.match(/\\./gs) ?? [];
  return escapes.every((one) => /\\[\\'Nbfnrt0]/.test(one)) && /\\'|\\N[\t\n]|[^\t\n]\\\\/.test(text);
}

function kindOf(cell: Cell | undefined): 'empty' | 'number' | 'date' | 'text' {
  if (cell === undefined || isMissing(cell)) return 'empty';
  const text = textOf(cell)!;
  if (readNumber(text, '.') || readNumber(text, ',')) return 'number';
  return readMoment(text, 'day-first') || readMoment(text, 'month-first') ? 'date' : 'text';
}

const filled = ({ cells }: Row): number => cells.filter((cell) => cell !== '').length;
const isWords = ({ cells }: Row): boolean => cells.every((cell) => ['text', 'empty'].includes(kindOf(cell)));

function isHeader(first: Row, below: Row[]): boolean {
  if (isWords(first)) return true;
  const standsOut = first.cells.some((cell, at) => {
    const kinds = below.map(({ cells }) => kindOf(cells[at])).filter((kind) => kind !== 'empty');
    return kindOf(cell) !== 'empty' && kinds.length > 0 && kinds.every((kind) => kind !== kindOf(cell));
  });
  // country, 2023, 2024
  const numbers = first.cells.filter((cell) => kindOf(cell) === 'number').map(Number);
  const areYears = numbers.every((year, at) => year > 1900 && year < 2100 && year === numbers[0]! + at);
  return standsOut || (numbers.length > 1 && areYears);
}

/** A spreadsheet pads its title to the table's width, so a title is also a sparse row above a fuller row of words. */
function countTitleRows(rows: Row[]): number {
  const { width, count } = usualWidth(rows);
  const isTitle = (row: Row, at: number): boolean => {
    if (row.cells.length === 1) return count > 0;
    const isSparse = row.cells[0] !== '' && (filled(row) * 2 <= width || row.cells.length < width);
    const header = rows.slice(at + 1, MAX_TITLE_ROWS).find((next) => filled(next) > Math.max(filled(row), width / 2));
    if (!isSparse || !header || !isWords(header)) return false;
    // Above rows of words, the start of a header cannot be told from a title, unless it stands alone.
    return filled(row) === 1 || !isWords(row) || !rows.slice(at).every(isWords);
  };
  return Math.max(
    0,
    rows.findIndex((row, at) => !isTitle(row, at)),
  );
}

/** What is `given` is kept, and the rest is found to suit it. */
export function detectLayout(text: string, given: Partial<Dialect>): Layout & Pick<Dialect, 'hasHeader'> {
  const named = SEP_LINE.exec(text)?.[1];
  const from = given.startLine ?? (named ? 2 : 1);
  const delimiter = given.delimiter ?? named ?? detectDelimiter(text, from);
  const escapes = given.escapes ?? (delimiter === '\t' && hasEscapes(text));
  const rows = rowsOf(text, { delimiter, escapes, startLine: from });
  const [first, ...below] = rows.slice(given.startLine ? 0 : countTitleRows(rows));
  const hasHeader = given.hasHeader ?? (!first || isHeader(first, below));
  return { delimiter, escapes, startLine: given.startLine ?? first?.line ?? from, hasHeader };
}
