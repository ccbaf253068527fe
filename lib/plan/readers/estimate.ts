/** Reads EXPLAIN ESTIMATE: rows of database, table, parts, rows and marks, parted by tabs, commas or a box's bars. */
import type { TableEstimate } from '../model';
import { checkSize } from './input';

function cellsOf(line: string): string[] {
  const separator = [/\t/, /[│┃|]/, /[,;]/].find((candidate) => candidate.test(line)) ?? / +/;
  return line
    .trim()
    .split(separator)
    .map((cell) => cell.trim());
}

function readRow(line: string): TableEstimate | undefined {
  const [database, table, ...counts] = cellsOf(line);
  if (counts.length !== 3 || !counts.every((count) => /^\d+$/.test(count))) return undefined;
  const [parts, rows, granules] = counts.map(Number) as [number, number, number];
  return /^\d*$/.test(table!) ? undefined : { table: `${database}.${table}`, parts, rows, granules };
}

export function startsEstimate(lines: string[], index: number): boolean {
  const line = lines[index]!;
  return cellsOf(line).join() === 'database,table,parts,rows,marks' || readRow(line) !== undefined;
}

export function readEstimate(text: string): TableEstimate[] {
  checkSize(text);
  return text.split('\n').flatMap((line) => readRow(line) ?? []);
}
