import type { Engine } from '@/lib/engine/engine';
import { clip } from '@/lib/text/clip';
import type { TextEncoding } from '@/lib/text/encodings';

export type ImportEngine = Pick<Engine, 'execute'>;
export type DecimalMark = '.' | ',';
export type DateOrder = 'day-first' | 'month-first';

/** Text, NULL, or a JSON value other than a string, kept as it was written so that no digit is lost. */
export type Cell = string | null | { json: string };

export interface Row {
  /** Where the row starts in the user's file, from 1. */
  line: number;
  cells: Cell[];
  /** In JSON, the key of each cell. */
  keys?: string[];
}

/** Takes the pieces of a text in order, and hands over each row as it becomes whole. */
export type RowSplitter = (text: string, isLast: boolean, onRow: (row: Row) => void) => void;

/** How values are spelled. A part is missing while the file leaves it open. */
export interface Spelling {
  decimalMark?: DecimalMark;
  dateOrder?: DateOrder;
}

/** How a text file is written. */
export interface Dialect extends Spelling {
  encoding: TextEncoding;
  delimiter: string;
  /** The line of the header, or of the first row if there is none. What is above it is left out. */
  startLine: number;
  hasHeader: boolean;
  /** `\t`, `\n` and `\\` are escapes, as in the TSV that databases write. */
  escapes: boolean;
  padShortRows: boolean;
  /** The key of the wrapper object that holds the rows of a JSON file; null if there is no wrapper. */
  rowsKey: string | null;
}

export interface Column {
  /** Which of the file's columns this is: its position in delimited text, else its name there. */
  source: number | string;
  name: string;
  type: string;
}

/** A value that can be read in two ways, with nothing in the file to say which. */
export interface Question {
  about: keyof Spelling;
  line: number;
  value: string;
}

export const PREVIEW_ROWS = 50;

interface Preview {
  columns: Column[];
  /** The first rows, with a cell for each column. */
  rows: Row[];
  /** Nothing may be imported until these are answered. */
  questions: Question[];
}

export interface TextPlan extends Preview {
  format: 'delimited' | 'json';
  dialect: Dialect;
  isEncodingGuessed: boolean;
  /** The keys that `dialect.rowsKey` may be. */
  arrayKeys: string[];
  /** The first line with text above `dialect.startLine`. */
  title?: string;
  /** Sentences on what looks wrong but does not stop the import. */
  remarks: string[];
}

export interface ParquetPlan extends Preview {
  format: 'parquet';
  /** The columns as the file has them, whatever the user has made of `columns`. */
  stored: Column[];
  /** `rows` is empty because the engine would need the whole file to show any. */
  needsUpload: boolean;
}

/** What was found in a file, and the table that it will become. */
export type ImportPlan = TextPlan | ParquetPlan;

export interface Target {
  database: string;
  table: string;
  /** Whether a table of that name may be replaced. */
  replace?: boolean;
}

export interface ImportProgress {
  rows: number;
  /** Of the file, from 0 to 1. */
  fraction: number;
}

export interface LoadOptions {
  signal?: AbortSignal;
  onProgress?(progress: ImportProgress): void;
}

/** A change that gets past a bad row. `column` replaces the one with its source, or is added. */
export interface Fix {
  label: string;
  column?: Column;
  dialect?: Partial<Dialect>;
}

/** A fault in the user's file. The message names the line, the value and the way out. */
export class BadRow extends Error {
  constructor(
    readonly line: number,
    problem: string,
    readonly fix?: Fix,
  ) {
    super(`Line ${line}: ${problem}`);
  }
}

const MAX_SHOWN_CHARS = 60;

/** A value as a message shows it: quoted, short and on one line. */
export function shown(value: string): string {
  const start = clip(value, MAX_SHOWN_CHARS);
  return `“${start.replace(/\p{Cc}/gu, ' ')}”`;
}

export function textOf(cell: Cell): string | null {
  return typeof cell === 'object' && cell !== null ? cell.json : cell;
}
