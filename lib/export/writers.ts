/** The text formats, each written from the TabSeparated lines that the engine sends. */
import type { Column } from '@/lib/result/table-result';
import { neverFormula } from '@/lib/text/formula';
import { escapeTsv, NULL_FIELD, parseField } from '@/lib/result/tsv';
import { baseType, isNumeric } from '@/lib/result/types';
import type { TextFormat } from './formats';
import { jsonString, jsonWriter, PLAIN_NUMBER } from './json-values';

const BOM = '\ufeff';
const MAY_HOLD_NUMBER = /^(?:Variant|Dynamic|Interval)/;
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
  const mayBeNumber = columns.map(({ type }) => isNumeric(type) || MAY_HOLD_NUMBER.test(baseType(type)));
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
  const taken = new Set<string>();
  const members = columns.map(({ name, type }) => {
    let key = name;
    for (let copy = 2; taken.has(key); copy++) key = `${name}_${copy}`;
    taken.add(key);
    return { key: jsonString(key), write: COMPOSITE_KEY.test(type) ? jsonString : jsonWriter(type) };
  });
  const member = (text: string | null, column: number): string =>
    `${members[column]!.key}:${text === null ? 'null' : members[column]!.write(text)}`;
  return { head: '', row: (line) => `{${joinFields(line, member)}}\n` };
}

export const WRITERS: Record<TextFormat, (columns: Column[]) => Writer> = { csv, spreadsheet, tsv, jsonl };
