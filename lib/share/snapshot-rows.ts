/** The first rows of a result, as the text that the engine sent. */
import { formatCount } from '@/lib/format';
import { TableResult } from '@/lib/result/table-result';
import { encodeText } from '@/lib/result/text';
import { escapeTsv, parseField } from '@/lib/result/tsv';
import type { Masker } from '@/lib/sql/masker';
import { MAX_COLUMNS, type StoredRows } from './content';

export const MAX_SNAPSHOT_ROWS = 1000;
/** The two header lines, and totals and extremes with a blank line before each. */
const MAX_OTHER_LINES = 7;
const MAX_TYPE_CHARS = 20_000;
const MAX_TYPE_DEPTH = 50;

export interface Rows {
  sql: string;
  result: TableResult;
  /** For the first rows of a larger result: how many that had, and whether it was cut short itself. */
  rowCount?: number;
  isPartial?: boolean;
}

function maskField(field: string, masker: Masker): string {
  const value = parseField(field);
  if (value === null) return field;
  const masked = masker.text(value);
  return masked === value ? field : value === field ? masked : escapeTsv(masked);
}

export function storeRows({ sql, result, ...whole }: Rows, maxRows: number, masker: Masker): StoredRows {
  const { columns, rowCount, summaryRows, state } = result;
  const holdsText = columns.map(({ type }) => /String|JSON|Dynamic|Object/.test(type));
  const lineOf = (line: number): string[] =>
    result.rawFields([line])[0]!.map((field, at) => (holdsText[at] ? maskField(field, masker) : field));
  const lines = [
    columns.map(({ name }) => escapeTsv(masker.text(name))),
    columns.map(({ type }) => escapeTsv(type)),
    ...Array.from({ length: Math.min(rowCount, maxRows) }, (_, line) => lineOf(line)),
    // A blank line comes before the totals and before the minimum.
    ...(rowCount === 0 ? [] : summaryRows).flatMap(({ line }, at) =>
      summaryRows[at - 1]?.line === line - 1 ? [lineOf(line)] : [[], lineOf(line)],
    ),
  ];
  const tsv = lines.map((fields) => `${fields.join('\t')}\n`).join('');
  return { sql: masker.sql(sql), tsv, rowCount, ...(state !== 'complete' && { isPartial: true }), ...whole };
}

function isModestType(type: string): boolean {
  let depth = 0;
  return (
    type.length <= MAX_TYPE_CHARS && [...type].every((it) => (depth += +(it === '(') - +(it === ')')) <= MAX_TYPE_DEPTH)
  );
}

/** Throws unless the text is a table of a size that a link may hold. */
export function restoreRows({ sql, tsv }: StoredRows): TableResult {
  const lines = tsv.split('\n', MAX_SNAPSHOT_ROWS + MAX_OTHER_LINES + 2).slice(0, -1);
  if (lines.length > MAX_SNAPSHOT_ROWS + MAX_OTHER_LINES) {
    throw new Error(`It has over ${formatCount(MAX_SNAPSHOT_ROWS)} rows.`);
  }
  const fieldsOf = (line = ''): string[] => line.split('\t', MAX_COLUMNS + 1);
  const types = fieldsOf(lines[1]);
  if (types.length > MAX_COLUMNS) throw new Error(`It has over ${formatCount(MAX_COLUMNS)} columns.`);
  if (!lines[0] || !lines[1] || lines.some((line) => line !== '' && fieldsOf(line).length !== types.length)) {
    throw new Error('Its rows do not fit its columns.');
  }
  if (!types.every(isModestType)) throw new Error('The type of a column is too long or too deeply nested.');
  const result = new TableResult(sql);
  result.append(encodeText(tsv));
  result.finish('complete');
  return result;
}
