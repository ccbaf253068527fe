/** Reads EXPLAIN ESTIMATE: rows of database, table, parts, rows and marks, parted by tabs, commas or a box's bars. */
import type { TableEstimate } from '../model';
import { checkSize, PlanReadError } from './input';

/** Database tools and spreadsheets group the thousands of what they copy. */
const COUNT = /^(?:\d+|\d{1,3}(?:[,.' ]\d{3})+)$/;

function cellsOf(line: string): string[] {
  const separator = [/\t/, /[│┃|]/, /;/, /,/].find((candidate) => candidate.test(line)) ?? / +/;
  return line
    .trim()
    .split(separator)
    .map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
}

function readRow(line: string): TableEstimate | undefined {
  const [database, table, ...counts] = cellsOf(line);
  if (counts.length !== 3 || !counts.every((count) => COUNT.test(count))) return undefined;
  const [parts, rows, granules] = counts.map((count) => Number(count.replace(/\D/g, ''))) as [number, number, number];
  return /^\d*$/.test(table!) ? undefined : { table: `${database}.${table}`, parts, rows, granules };
}

export function startsEstimate(lines: string[], index: number): boolean {
  const line = lines[index]!;
  return cellsOf(line).join() === 'database,table,parts,rows,marks' || readRow(line) !== undefined;
}

/** Words around the rows are passed over, but a row that is left out would falsify the totals. */
function isDamagedRow(line: string): boolean {
  const counts = cellsOf(line).slice(2);
  return counts.length === 3 && counts.filter((count) => /^\d/.test(count)).length >= 2;
}

export function readEstimate(text: string): TableEstimate[] {
  checkSize(text);
  return text.split('\n').flatMap((line) => {
    const row = readRow(line);
    if (!row && isDamagedRow(line)) {
      throw new PlanReadError(
        `This row of EXPLAIN ESTIMATE needs a table and three whole numbers: ${cellsOf(line).join(', ')}`,
      );
    }
    return row ?? [];
  });
}
