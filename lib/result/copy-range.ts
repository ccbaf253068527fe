/** Writes a range of cells for the clipboard, from their raw text. */
import type { Steps } from '@/lib/slices';
import { neverFormula } from '@/lib/text/formula';
import { columnsOf, scanRange, type CellRange, type ShownTable } from './table-range';
import type { Column } from './table-result';
import { spellStrayBytes } from './text';
import { parseField, PLAIN_NUMBER } from './tsv';
import { baseType, isNumeric, mayHoldNumber } from './types';
import { uniqueNames } from './unique-names';

export type CopyFormat = 'TSV' | 'CSV' | 'Markdown' | 'JSON';

/** Text is moved into a blob in parts of this size, as one great string would take a long task to join. */
const PART_CHARACTERS = 256 * 1024;
/** The numbers that every JSON reader holds exactly. */
const JSON_NUMBER_TYPE = /^(?:U?Int(?:8|16|32)|B?Float\d+)$/;

type Value = string | null;

interface Writer {
  head: string;
  row(values: Value[]): string;
  separator: string;
  foot?: string;
}

function keepAsText(text: string, mayBeNumber: boolean): string {
  return mayBeNumber && PLAIN_NUMBER.test(text) ? text : neverFormula(text);
}

function spreadsheetWriter(columns: Column[], delimiter: string, nullText: string, hasNames: boolean): Writer {
  // Spreadsheets also split at semicolons, where the comma is the decimal mark.
  const needsQuotes = delimiter === ',' ? /^$|[",;\t\n\r]/ : /["\t\n\r]/;
  const field = (text: string, mayBeNumber: boolean): string => {
    const kept = keepAsText(text, mayBeNumber);
    return needsQuotes.test(kept) ? `"${kept.replaceAll('"', '""')}"` : kept;
  };
  const mayBeNumber = columns.map(({ type }) => mayHoldNumber(type));
  return {
    head: hasNames ? `${columns.map(({ name }) => field(name, false)).join(delimiter)}\n` : '',
    row: (values) =>
      values.map((text, at) => (text === null ? nullText : field(text, mayBeNumber[at]!))).join(delimiter),
    separator: '\n',
  };
}

function markdownWriter(columns: Column[]): Writer {
  const escape = (text: Value): string =>
    (text ?? 'NULL').replace(/[\\|*`<[&~$]|(?<![a-z\d])_|_(?![a-z\d])/gi, '\\$&').replace(/\r\n?|\n/g, '<br>');
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  const rule = line(columns.map(({ type }) => (isNumeric(type) ? '--:' : '---')));
  return {
    head: `${line(columns.map(({ name }) => escape(name)))}\n${rule}\n`,
    row: (values) => line(values.map(escape)),
    separator: '\n',
  };
}

function jsonWriter(columns: Column[]): Writer {
  const keys = uniqueNames(columns.map(({ name }) => name)).map((key) => JSON.stringify(key));
  const bare = columns.map(({ type }) =>
    baseType(type) === 'Bool' ? /^(?:true|false)$/ : JSON_NUMBER_TYPE.test(baseType(type)) ? PLAIN_NUMBER : undefined,
  );
  const member = (text: Value, at: number): string =>
    `${keys[at]}: ${text !== null && bare[at]?.test(text) ? text : JSON.stringify(text)}`;
  return { head: '[\n', row: (values) => `  {${values.map(member).join(', ')}}`, separator: ',\n', foot: '\n]' };
}

const WRITERS: Record<CopyFormat, (columns: Column[]) => Writer> = {
  TSV: (columns) => spreadsheetWriter(columns, '\t', 'NULL', false),
  CSV: (columns) => spreadsheetWriter(columns, ',', '', true),
  Markdown: markdownWriter,
  JSON: jsonWriter,
};

export function* writeRange(table: ShownTable, range: CellRange, format: CopyFormat): Steps<Blob> {
  const indexes = columnsOf(table, range);
  const columns = indexes.map((index) => table.result.columns[index]!);
  const writer = WRITERS[format](columns.map(({ name, type }) => ({ name: spellStrayBytes(name), type })));
  const parts: Blob[] = [];
  let text = writer.head;
  yield* scanRange(table, range, (fields, row) => {
    const values = indexes.map((index) => parseField(fields[index]!));
    if (row > range.first.row) text += writer.separator;
    text += writer.row(values.map((value) => value && spellStrayBytes(value)));
    if (text.length < PART_CHARACTERS) return;
    parts.push(new Blob([text]));
    text = '';
  });
  return new Blob([...parts, text, writer.foot ?? ''], { type: 'text/plain' });
}
