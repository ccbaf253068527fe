/** The facts on a user table's page. `SELECT *` gets whatever columns this version has. */
import { qualifiedName, SYSTEM_DATABASES } from '@/lib/catalog/model';
import type { Engine } from '@/lib/engine/engine';
import { selectRows, type Row } from '@/lib/engine/select';
import { quoteString } from '@/lib/sql/quote';
import { readViewLinks, type TableRef } from './definition';
import type { Rows } from './rows';

type Reader = Pick<Engine, 'execute'>;

export const MAX_LISTED = 500;

export interface TableFacts {
  /** Its row of system.tables. */
  table: Row;
  ddl: string;
  /** Sums over its active parts, where it has parts and the login may see them. */
  totals?: Row;
}

/** A table or view on one side of a table. */
export interface Neighbour extends TableRef {
  engine?: string;
  /** What lies past it: the sources of a view that feeds, the target of one that reads. */
  beyond: TableRef[];
}

function whereTable({ database, name }: TableRef, column = 'table'): string {
  return `WHERE database = ${quoteString(database)} AND ${column} = ${quoteString(name)}`;
}

export function hasParts(table: Row): boolean {
  return table.engine!.endsWith('MergeTree');
}

export function tableSql(
  table: TableRef,
): Record<'columns' | 'indexes' | 'projections' | 'partitions' | 'parts', string> {
  const where = whereTable(table);
  return {
    columns: `SELECT * FROM system.columns ${where}`,
    indexes: `SELECT * FROM system.data_skipping_indices ${where}`,
    projections: `SELECT * FROM system.projections ${where}`,
    partitions: `SELECT partition, count() AS parts, sum(rows) AS total_rows, sum(bytes_on_disk) AS total_bytes,
  sum(data_uncompressed_bytes) AS uncompressed_bytes, max(modification_time) AS modified
FROM system.parts ${where} AND active
GROUP BY partition ORDER BY partition DESC LIMIT ${MAX_LISTED}`,
    parts: `SELECT * FROM system.parts ${where} AND active\nORDER BY bytes_on_disk DESC, name LIMIT ${MAX_LISTED}`,
  };
}

/** Null if there is no such table. */
export async function readTableFacts(engine: Reader, ref: TableRef, signal?: AbortSignal): Promise<TableFacts | null> {
  const [table] = await selectRows(engine, { sql: `SELECT * FROM system.tables ${whereTable(ref, 'name')}`, signal });
  if (!table) return null;
  // Each needs a grant of its own, and the page stands without either.
  const optional = async (sql: string): Promise<Row | undefined> =>
    (await selectRows(engine, { sql, signal }).catch(() => []))[0];
  const [created, totals] = await Promise.all([
    optional(`SHOW CREATE TABLE ${qualifiedName(ref)}`),
    hasParts(table)
      ? optional(`SELECT count() AS parts, uniqExact(partition) AS partitions, sum(rows) AS total_rows,
  sum(bytes_on_disk) AS total_bytes, sum(data_compressed_bytes) AS compressed, sum(data_uncompressed_bytes) AS uncompressed
FROM system.parts ${whereTable(ref)} AND active`)
      : undefined,
  ]);
  return { table, ddl: created?.statement ?? table.create_table_query ?? '', totals };
}

/** Such as `4.2×`; undefined where nothing is stored. */
export function compressionRatio(uncompressed?: string | null, compressed?: string | null): string | undefined {
  return Number(compressed) > 0 ? `${(Number(uncompressed) / Number(compressed)).toFixed(1)}×` : undefined;
}

/** A materialized view without TO keeps its rows in a table named after its UUID, or in old databases its name. */
function innerTable({ database, name, engine, uuid }: Row): TableRef | undefined {
  if (engine !== 'MaterializedView') return undefined;
  return { database: database!, name: uuid && /[^0-]/.test(uuid) ? `.inner_id.${uuid}` : `.inner.${name}` };
}

/** From the views' own SQL: system.tables lists as dependents only the views that an INSERT sets off. */
export async function readNeighbours(
  engine: Reader,
  ref: TableRef,
  signal?: AbortSignal,
): Promise<{ inputs: Neighbour[]; outputs: Neighbour[] }> {
  const sql = `SELECT * FROM system.tables WHERE engine LIKE '%View'
AND (database NOT IN (${SYSTEM_DATABASES.map(quoteString).join(', ')}) OR database = ${quoteString(ref.database)})
ORDER BY database, name`;
  const isThis = (table?: TableRef): boolean => table?.database === ref.database && table.name === ref.name;
  const inputs: Neighbour[] = [];
  const outputs: Neighbour[] = [];
  for (const row of await selectRows(engine, { sql, signal })) {
    const view = { database: row.database!, name: row.name!, engine: row.engine! };
    const { sources, target = innerTable(row) } = readViewLinks(row.create_table_query ?? '', view.database);
    if (isThis(view)) {
      inputs.push(...sources.map((source) => ({ ...source, beyond: [] })));
      if (target) outputs.push({ ...target, beyond: [] });
    }
    if (isThis(target)) inputs.push({ ...view, beyond: sources });
    if (sources.some(isThis)) outputs.push({ ...view, beyond: target ? [target] : [] });
  }
  return { inputs, outputs };
}

const KEY_KINDS = ['partition', 'primary', 'sorting', 'sampling'];

/** The rows of system.columns, cut down to the fields that say something about this table. */
export function columnRows({ rows }: Rows): Rows {
  const isSized = rows.some((row) => Number(row.data_compressed_bytes) > 0);
  const described = rows.map((row): Row => ({
    name: row.name!,
    type: row.type!,
    key: KEY_KINDS.filter((kind) => row[`is_in_${kind}_key`] === '1').join(', '),
    compressed: isSized ? row.data_compressed_bytes! : null,
    uncompressed: isSized ? row.data_uncompressed_bytes! : null,
    ratio: compressionRatio(row.data_uncompressed_bytes, row.data_compressed_bytes)?.slice(0, -1) ?? null,
    codec: row.compression_codec ?? '',
    default: `${row.default_kind ?? ''} ${row.default_expression ?? ''}`.trim(),
    comment: row.comment ?? '',
  }));
  const types: Record<string, string> = { compressed: 'UInt64', uncompressed: 'UInt64', ratio: 'Float64' };
  const names = Object.keys(described[0] ?? {}).filter((name) => described.some((row) => row[name]));
  return { columns: names.map((name) => ({ name, type: types[name] ?? 'String' })), rows: described };
}
