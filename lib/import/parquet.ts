/** Parquet is read by the engine: its schema and first rows through `format()`, and the whole file as one INSERT. */
import { errorMessage, QueryError } from '@/lib/engine/errors';
import { selectRows, selectText } from '@/lib/engine/select';
import { parseTsv, TABLE_FORMAT } from '@/lib/result/tsv';
import { baseType } from '@/lib/result/types';
import { quoteIdentifier, quoteString } from '@/lib/sql/quote';
import {
  PREVIEW_ROWS,
  shown,
  type Column,
  type ImportEngine,
  type LoadOptions,
  type ParquetPlan,
  type Row,
} from './model';
import { bytesOf } from './read-text';
import type { Staging } from './staging';

const MAGIC = 'PAR1';
/** The footer's length and the magic. */
const TAIL_BYTES = 8;
const PREVIEW_BYTES = 4 * 1024 * 1024;
const BASE64_STEP_BYTES = 3 * 4096;
const DEFAULT_MAX_QUERY_CHARS = 256 * 1024;

const firstRows = (source: string): string => `SELECT * FROM ${source} LIMIT ${PREVIEW_ROWS}`;
const numbered = (rows: Row['cells'][]): Row[] => rows.map((cells, at) => ({ line: at + 1, cells }));

export async function isParquet(file: Blob): Promise<boolean> {
  if ((await file.slice(0, MAGIC.length).text()) !== MAGIC) return false;
  if ((await file.slice(-MAGIC.length).text()) === MAGIC) return true;
  // The first page header follows the magic, which tells a cut file from a CSV whose first column is PAR1.
  if ((await bytesOf(file.slice(MAGIC.length, MAGIC.length + 1)))[0] !== 0x15) return false;
  throw new Error('This Parquet file is cut short: its footer is missing.');
}

/** Runs a statement on `parts` as one inline Parquet file. */
async function askAbout(
  engine: ImportEngine,
  parts: Blob[],
  statement: (source: string) => string,
): Promise<string[][]> {
  let base64 = '';
  const bytes = await bytesOf(new Blob(parts));
  for (let at = 0; at < bytes.length; at += BASE64_STEP_BYTES) {
    base64 += btoa(String.fromCharCode(...bytes.subarray(at, at + BASE64_STEP_BYTES)));
  }
  const sql = statement(`format(Parquet, base64Decode('${base64}'))`);
  const settings = sql.length < DEFAULT_MAX_QUERY_CHARS ? undefined : { max_query_size: String(2 * sql.length) };
  return parseTsv(await selectText(engine, { sql, settings, format: TABLE_FORMAT })).rows as string[][];
}

export async function inspectParquet(engine: ImportEngine, file: Blob): Promise<ParquetPlan> {
  const footerBytes = new DataView(await file.slice(-TAIL_BYTES).arrayBuffer()).getUint32(0, true);
  const footerStart = file.size - TAIL_BYTES - footerBytes;
  if (footerStart < MAGIC.length) throw new Error('This Parquet file is damaged: its footer is larger than the file.');
  const footer = file.slice(footerStart);

  const schema = await askAbout(
    engine,
    [file.slice(0, MAGIC.length), footer],
    (source) => `DESCRIBE TABLE ${source}`,
  ).catch((cause: unknown) => {
    throw new Error(`The engine cannot read this Parquet file: ${errorMessage(cause).slice(0, 300)}`, { cause });
  });
  // DESCRIBE lays a nested type out over several lines.
  const stored = schema.map(([name, type]) => ({
    source: name!,
    name: name!,
    type: type!.replace(/,\n\s*/g, ', ').replace(/\n\s*/g, ''),
  }));
  // A user who may not raise max_query_size gets no rows here, and can still ask for `uploadForPreview`.
  const rows =
    file.size > PREVIEW_BYTES ? undefined : await askAbout(engine, [file], firstRows).then(numbered, () => undefined);
  return { format: 'parquet', stored, columns: stored, rows: rows ?? [], needsUpload: !rows, questions: [] };
}

/** The first rows of a file too large to go in a query. It is loaded whole into a staging table, which is dropped. */
export async function uploadForPreview(
  engine: ImportEngine,
  file: Blob,
  plan: ParquetPlan,
  staging: Staging,
  signal: AbortSignal,
): Promise<Row[]> {
  try {
    const { table } = await loadParquet(engine, file, { ...plan, columns: plan.stored }, staging, { signal });
    return numbered(parseTsv(await selectText(engine, { sql: firstRows(table), format: TABLE_FORMAT, signal })).rows);
  } finally {
    await staging.dropAll();
  }
}

/** Throws if a value would not come back the same from its new type. */
async function checkCast(
  engine: ImportEngine,
  table: string,
  from: Column,
  to: Column,
  signal?: AbortSignal,
): Promise<void> {
  const column = quoteIdentifier(from.name);
  const cast = `CAST(${column}, ${quoteString(to.type)})`;
  // A cast there and back can wrap twice, as -1 does through UInt64, so the sign is compared as well.
  const sign = /^(?:U?Int|Float|Decimal)/.test(baseType(from.type))
    ? ` OR startsWith(toString(${column}), '-') != startsWith(toString(${cast}), '-')`
    : '';
  const changes = `toString(CAST(${cast}, ${quoteString(from.type)})) != toString(${column})${sign}`;
  const sql = `SELECT toString(${column}) AS planhouse_value FROM ${table} WHERE ${changes} OR isNull(${cast}) != isNull(${column}) LIMIT 1`;
  const remedy = `Keep the type ${from.type}, or choose one that holds every value.`;
  const [changed] = await selectRows(engine, { sql, signal }).catch((cause: unknown) => {
    if (!(cause instanceof QueryError) || cause.kind !== 'engine') throw cause;
    const reason = cause.message.split(/: while executing/i)[0];
    throw new Error(`Column ${shown(to.name)} cannot become ${to.type}: ${reason}. ${remedy}`, { cause });
  });
  if (!changed) return;
  throw new Error(
    `${shown(changed.planhouse_value!)} in column ${shown(to.name)} would change as ${to.type}. ${remedy}`,
  );
}

export async function loadParquet(
  engine: ImportEngine,
  file: Blob,
  { stored, columns }: ParquetPlan,
  staging: Staging,
  { signal }: LoadOptions,
): Promise<{ table: string; rows: number }> {
  let table = await staging.create(stored);
  await selectText(engine, { sql: `INSERT INTO ${table} FORMAT Parquet`, data: file, signal });
  if (columns.some(({ name, type }, at) => name !== stored[at]!.name || type !== stored[at]!.type)) {
    for (const [at, column] of columns.entries()) {
      if (column.type !== stored[at]!.type) await checkCast(engine, table, stored[at]!, column, signal);
    }
    const source = table;
    table = await staging.create(columns);
    await selectText(engine, { sql: `INSERT INTO ${table} SELECT * FROM ${source}`, signal });
  }
  const [counted] = await selectRows(engine, { sql: `SELECT count() AS total FROM ${table}`, signal });
  return { table, rows: Number(counted!.total) };
}
