/** Reads the system tables. Names are quoted, not bound: old servers have no query parameters. */
import type { Engine } from '@/lib/engine/engine';
import { selectRows, type Row } from '@/lib/engine/select';
import { quoteString } from '@/lib/sql/quote';
import { SYSTEM_DATABASES } from './model';
import type { Column, Database, Matches, ServerFunction, ServerFunctions, Table } from './model';

export const MAX_MATCHES = 500;
const TABLE_FIELDS = ['name', 'engine', 'comment', 'total_rows', 'total_bytes', 'sorting_key', 'partition_key'];
const COLUMN_FIELDS = [
  'database',
  'table',
  'name',
  'type',
  'comment',
  'default_kind',
  'default_expression',
  'is_in_sorting_key',
  'is_in_partition_key',
];
const FUNCTION_FIELDS = ['name', 'is_aggregate', 'alias_to', 'case_insensitive', 'origin', 'create_query'];
const SYSTEM_LAST = `database IN (${SYSTEM_DATABASES.map(quoteString).join(', ')}), database`;
const NAME_ORDER = new Intl.Collator('en', { numeric: true });

export interface CatalogQueries {
  databases(): Promise<Database[]>;
  tables(database: string): Promise<Table[]>;
  columns(database: string, table: string): Promise<Column[]>;
  definition(database: string, table: string): Promise<string>;
  functions(): Promise<ServerFunctions>;
  search(text: string, signal: AbortSignal): Promise<Matches>;
}

export function catalogQueries(engine: Pick<Engine, 'execute'>): CatalogQueries {
  const select = (sql: string, signal?: AbortSignal): Promise<Row[]> => selectRows(engine, { sql, signal });
  const described = new Map<string, Promise<Row[]>>();

  /** System tables gain columns from release to release, so ask only for those that this engine has. */
  async function selectFrom(table: string, wanted: string[], rest: string, signal?: AbortSignal): Promise<Row[]> {
    if (!described.has(table)) described.set(table, select(`DESCRIBE TABLE ${table}`));
    const columns = await described.get(table)!.catch((error: unknown) => {
      described.delete(table);
      throw error;
    });
    const fields = wanted.filter((field) => columns.some((column) => column.name === field));
    return select(`SELECT ${fields.join(', ')} FROM ${table} ${rest}`, signal);
  }

  return {
    async databases() {
      const databases = (await select('SELECT * FROM system.databases')).map(toDatabase);
      const rank = (database: Database): number => SYSTEM_DATABASES.indexOf(database.name);
      return databases.sort((a, b) => rank(a) - rank(b) || NAME_ORDER.compare(a.name, b.name));
    },
    async tables(database) {
      const rows = await selectFrom('system.tables', TABLE_FIELDS, `WHERE database = ${quoteString(database)}`);
      return rows.map((row) => toTable(database, row)).sort((a, b) => NAME_ORDER.compare(a.name, b.name));
    },
    async columns(database, table) {
      const where = `WHERE database = ${quoteString(database)} AND table = ${quoteString(table)}`;
      return (await selectFrom('system.columns', COLUMN_FIELDS, where)).map(toColumn);
    },
    async definition(database, table) {
      const where = `WHERE database = ${quoteString(database)} AND name = ${quoteString(table)}`;
      return (await select(`SELECT create_table_query FROM system.tables ${where}`))[0]?.create_table_query ?? '';
    },
    async functions() {
      const [functions, tableFunctions] = await Promise.allSettled([
        selectFrom('system.functions', FUNCTION_FIELDS, ''),
        select('SELECT name FROM system.table_functions'),
      ]);
      if (functions.status === 'rejected' && tableFunctions.status === 'rejected') throw functions.reason;
      return {
        functions: functions.status === 'fulfilled' ? functions.value.map(toFunction) : undefined,
        tableFunctions:
          tableFunctions.status === 'fulfilled' ? tableFunctions.value.map((row) => row.name!) : undefined,
      };
    },
    async search(text, signal) {
      const matching = (parent: string): string => {
        const name = text.includes('.') ? `concat(${parent}, '.', name)` : 'name';
        return `WHERE positionCaseInsensitiveUTF8(${name}, ${quoteString(text)}) > 0 ORDER BY ${SYSTEM_LAST}, ${parent}, name LIMIT ${MAX_MATCHES + 1}`;
      };
      const [tables, columns] = await Promise.all([
        select(`SELECT database, name FROM system.tables ${matching('database')}`, signal),
        selectFrom('system.columns', COLUMN_FIELDS, matching('table'), signal),
      ]);
      return {
        tables: tables.slice(0, MAX_MATCHES).map((row) => ({ database: row.database!, name: row.name! })),
        columns: columns.slice(0, MAX_MATCHES).map(toColumn),
        truncated: Math.max(tables.length, columns.length) > MAX_MATCHES,
      };
    },
  };
}

function toDatabase(row: Row): Database {
  const name = row.name!;
  return { name, engine: row.engine ?? '', comment: row.comment ?? '', isSystem: SYSTEM_DATABASES.includes(name) };
}

function toTable(database: string, row: Row): Table {
  return {
    database,
    name: row.name!,
    engine: row.engine ?? '',
    comment: row.comment ?? '',
    rows: row.total_rows ? Number(row.total_rows) : undefined,
    bytes: row.total_bytes ? Number(row.total_bytes) : undefined,
    sortingKey: row.sorting_key ?? '',
    partitionKey: row.partition_key ?? '',
  };
}

function toColumn(row: Row): Column {
  return {
    database: row.database!,
    table: row.table!,
    name: row.name!,
    type: row.type!,
    comment: row.comment ?? '',
    defaultClause: `${row.default_kind ?? ''} ${row.default_expression ?? ''}`.trim(),
    inSortingKey: row.is_in_sorting_key === '1',
    inPartitionKey: row.is_in_partition_key === '1',
  };
}

function toFunction(row: Row): ServerFunction {
  return {
    name: row.name!,
    isAggregate: row.is_aggregate === '1',
    aliasOf: row.alias_to || undefined,
    caseInsensitive: row.case_insensitive === '1',
    isUserDefined: (row.origin ?? 'System') !== 'System',
    definition: row.create_query || undefined,
  };
}
