/** Reads the start of a file, and plans the table that it will become. Nothing is written. */
import { selectRows } from '@/lib/engine/select';
import { createDecoder, detectEncoding } from '@/lib/text/decode';
import { detectLayout, SEP_LINE } from './detect-layout';
import { detectSpelling } from './detect-spelling';
import { inferType } from './infer-types';
import { BadRow, PREVIEW_ROWS, textOf, type Column, type Dialect, type ImportEngine, type ImportPlan } from './model';
import type { Row, TextPlan } from './model';
import { uniqueNames } from './names';
import { inspectParquet, isParquet } from './parquet';
import { bytesOf, readText, withPlainLineEnds } from './read-text';
import { remarksOn, remarksOnJson } from './remarks';
import { aligner, splitterFor } from './rows';
import { findWrapper } from './split-json';

const SAMPLE_BYTES = 1024 * 1024;
const LAYOUT_SAMPLE_CHARS = 128 * 1024;
const JSON_START = /^\s*(?:\{\s*["}]|\[\s*[{[\]])/;
const OTHER_FORMATS: [start: string, remedy: string][] = [
  ['PK\x03\x04', 'This is a workbook or a ZIP archive. Save the sheet as CSV, or unpack the archive.'],
  ['\xd0\xcf\x11\xe0', 'This is an Excel workbook. Save the sheet as CSV.'],
  ['\x1f\x8b', 'This file is compressed. Unpack it first.'],
];

/** What the user has `given` is kept, and the rest is detected. */
export async function inspect(engine: ImportEngine, file: File, given: Partial<Dialect> = {}): Promise<ImportPlan> {
  const bytes = await bytesOf(file.slice(0, SAMPLE_BYTES));
  if (await isParquet(file)) return inspectParquet(engine, file);
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  const other = OTHER_FORMATS.find(([mark]) => start.startsWith(mark));
  if (other) throw new Error(other[1]);

  const detected = detectEncoding(bytes);
  const encoding = given.encoding ?? detected.encoding;
  const text = withPlainLineEnds(createDecoder(encoding)(bytes, false));
  if (!text.trim()) throw new Error('The file is empty.');
  if (!given.encoding && text.includes('\0\0')) throw new Error('This is not a CSV, TSV, JSON or Parquet file.');

  const isJson = JSON_START.test(text) || /\.(?:json|jsonl|ndjson)$/i.test(file.name);
  const format = isJson ? 'json' : 'delimited';
  const { arrayKeys, rowsKey } = findWrapper(isJson ? text : '');
  const layout = detectLayout(isJson ? '' : text.slice(0, LAYOUT_SAMPLE_CHARS), given);
  const dialect: Dialect = { encoding, rowsKey, padShortRows: false, ...given, ...layout };

  const { rows: found, isPartial } = await sampleRows(file, { format, dialect }, text);
  const header = !isJson && dialect.hasHeader ? found.shift() : undefined;
  const sources = isJson ? [...new Set(found.flatMap((row) => row.keys!))] : positions(header ?? found[0], found);
  if (sources.length === 0) throw new Error('The file has no rows.');
  const names = uniqueNames(
    sources.map((it) => (typeof it === 'string' ? it : (textOf(header?.cells[it] ?? '') ?? ''))),
  );
  const columns = sources.map((source, at): Column => ({ source, name: names[at]!, type: 'String' }));

  const align = aligner({ format, dialect }, columns);
  const rows = found.flatMap((row) => passingBadRow(() => ({ line: row.line, cells: align(row) })) ?? []);
  const { spelling, questions } = detectSpelling(rows, isJson ? undefined : dialect.delimiter, given);
  const evidence = { spelling, isJson, isPartial, families: await typeFamilies(engine) };
  const cellsAt = (at: number): Row['cells'] => rows.map(({ cells }) => cells[at]!);
  const typed = columns.map((column, at) => ({ ...column, type: inferType(cellsAt(at), evidence) }));
  const title = text.split('\n', dialect.startLine - 1).find((line) => /[^\s,;"]/.test(line) && !SEP_LINE.test(line));
  return {
    format,
    dialect: { ...dialect, ...spelling },
    columns: typed,
    rows: rows.slice(0, PREVIEW_ROWS),
    questions,
    arrayKeys,
    isEncodingGuessed: detected.guessed && !given.encoding && !encoding.startsWith('utf'),
    title: title?.replace(/[\s,;]+$/, ''),
    remarks: questions.length > 0 ? [] : isJson ? remarksOnJson(typed, rows) : remarksOn(typed, rows, spelling),
  };
}

/** The import meets the same row, and reports it then. */
function passingBadRow<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof BadRow) return undefined;
    throw error;
  }
}

async function sampleRows(
  file: Blob,
  shape: Pick<TextPlan, 'format' | 'dialect'>,
  lenientText: string,
): Promise<{ rows: Row[]; isPartial: boolean }> {
  const split = splitterFor(shape);
  const rows: Row[] = [];
  try {
    for await (const { text, isLast, bytesRead } of readText(file, shape.dialect.encoding)) {
      split(text, isLast, (row) => rows.push(row));
      if (!isLast && bytesRead >= SAMPLE_BYTES && rows.length > 1) return { rows, isPartial: true };
    }
  } catch (error) {
    if (!(error instanceof BadRow)) throw error;
    // Text that is not valid in its encoding still gets a preview, beside which another encoding can be chosen.
    if (rows.length === 0) passingBadRow(() => splitterFor(shape)(lenientText, false, (row) => rows.push(row)));
    if (rows.length === 0) throw error;
  }
  return { rows, isPartial: false };
}

/** The places of the first row's cells, less the empty columns that spreadsheets leave on the right. */
function positions(first: Row | undefined, rows: Row[]): number[] {
  let width = first?.cells.length ?? 0;
  const isEmpty = ({ cells }: Row): boolean => (cells[width - 1] ?? '') === '';
  while (width > 1 && isEmpty(first!) && rows.every(isEmpty)) width--;
  return Array.from({ length: width }, (_, at) => at);
}

async function typeFamilies(engine: ImportEngine): Promise<Set<string> | undefined> {
  // A user who may not read this table can still import; a type that is missing then fails by name.
  const rows = await selectRows(engine, { sql: 'SELECT name FROM system.data_type_families' }).catch(() => undefined);
  return rows && new Set(rows.map(({ name }) => name!));
}
