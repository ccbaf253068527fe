/** The text formats, each written from the TabSeparated lines that the engine sends. */
import type { Column } from '@/lib/result/table-result';
import { uniqueNames } from '@/lib/result/unique-names';
import { escapeTsv, NULL_FIELD, parseField, PLAIN_NUMBER } from '@/lib/result/tsv';
import { baseType, isNumeric, mayHoldNumber } from '@/lib/result/types';
import { neverFormula } from '@/lib/text/formula';
import type { TextFormat } from './formats';
import { jsonString, jsonWriter } from './json-values';

const BOM = '\ufeff';
/** JSON has no form for a map whose keys are not scalars. */
const COMPOSITE_KEY = /\bMap\((?:Array|Tuple|Map)\(/;

export interface Writer {
  head: string;
  row(line: string): string;
}

const quote = (text: string): string => `"${text.replaceAll('"', '""')}"`;
const quoteAsText = (text: string): string => quote(neverFormula(text));

function joinFields(line: string, write: (text: string | null, column: number) => string): string {
  return line
    .split('\t')
    .map((field, column) => write(parseField(field), column))
    .join(',');
}

function csv(columns: Column[]): Writer {
  const isBare = columns.map(({ type }) => isNumeric(type) || baseType(type) === 'Bool');
  const field = (text: string | null, column: number): string =>
    text === null ? NULL_FIELD : isBare[column] ? text : quote(text);
  return {
    head: `${columns.map(({ name }) => quote(name)).join(',')}\n`,
    row: (line) => `${joinFields(line, field)}\n`,
  };
}

function spreadsheet(columns: Column[]): Writer {
  const mayBeNumber = columns.map(({ type }) => mayHoldNumber(type));
  const field = (text: string | null, column: number): string =>
    text === null ? '' : mayBeNumber[column] && PLAIN_NUMBER.test(text) ? text : quoteAsText(text);
  return {
    head: `${BOM}${columns.map(({ name }) => quoteAsText(name)).join(',')}\r\n`,
    row: (line) => `${joinFields(line, field)}\r\n`,
  };
}

function tsv(columns: Column[]): Writer {
  return { head: `${columns.map(({ name }) => escapeTsv(name)).join('\t')}\n`, row: (line) => `${line}\n` };
}

function jsonl(columns: Column[]): Writer {
  // A reader would keep only one of two members with the same name.
  const keys = uniqueNames(columns.map(({ name }) => name));
  const members = columns.map(({ type }, column) => ({
    key: jsonString(keys[column]!),
    write: COMPOSITE_KEY.test(type) ? jsonString : jsonWriter(type),
  }));
  const member = (text: string | null, column: number): string =>
    `${members[column]!.key}:${text === null ? 'null' : members[column]!.write(text)}`;
  return { head: '', row: (line) => `{${joinFields(line, member)}}\n` };
}

export const WRITERS: Record<TextFormat, (columns: Column[]) => Writer> = { csv, spreadsheet, tsv, jsonl };
