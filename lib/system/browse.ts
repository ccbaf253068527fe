/** A page of a system table. Nothing here needs a setting or a parameter, so it holds for readonly users and old servers. */
import type { Engine } from '@/lib/engine/engine';
import { quoteIdentifier, quoteString } from '@/lib/sql/quote';
import { HOST_COLUMN, HOST_FIELD, systemSource } from './cluster';
import { conditionSql, textFilterSql, type Condition } from './conditions';
import { hazardOf } from './hazards';
import { selectTyped, type Rows, type Sort } from './rows';
import type { SystemColumn, SystemTable } from './tables';

export interface Browse {
  /** The names of those shown. */
  columns: string[];
  text: string;
  conditions: Condition[];
  sort?: Sort;
  /** From 0. */
  page: number;
  /** How far back a log is read. Undefined reads all of it. */
  windowMinutes?: number;
  /** In Keeper's tree. */
  path: string;
}

export const PAGE_ROWS = 100;
export const ENDLESS_ROWS = 100_000;
const TIME_LIMIT_SECONDS = 30;
const DEFAULT_WINDOW_MINUTES = 60;
const MINUTES_PER_DAY = 1440;
/** metric_log has over a thousand. */
const MAX_DEFAULT_COLUMNS = 100;
const MAX_LINE_CHARACTERS = 100;

/** What tells most about a row comes first, where the table's own order buries it. */
const LEADING: Record<string, string> = {
  parts: 'database table name partition active rows bytes_on_disk part_type disk_name modification_time',
  parts_columns: 'database table name column type rows column_bytes_on_disk',
  projection_parts: 'database table name parent_name active rows bytes_on_disk',
  tables: 'database name engine total_rows total_bytes sorting_key partition_key comment',
  processes: 'elapsed user query read_rows read_bytes memory_usage query_id',
  query_log: 'event_time type query_duration_ms query user read_rows read_bytes memory_usage exception',
  text_log: 'event_time level logger_name message',
  part_log: 'event_time event_type database table part_name duration_ms rows size_in_bytes',
};
/** Each costs a request to Keeper for every replicated table. */
const KEEPER_COLUMNS =
  /^(log_max_index|log_pointer|(total|active)_replicas|lost_part_count|replica_is_active|zookeeper_exception)$/;
/** Rows that tie may come in any order, and so on two pages or none. */
const TIE_BREAKERS = [
  HOST_COLUMN,
  'event_time_microseconds',
  'query_id',
  'database',
  'table',
  'name',
  'column',
  'metric',
  'event',
];

/** In the order shown. */
export function columnsOf(table: SystemTable, cluster?: string): SystemColumn[] {
  const leading = Object.hasOwn(LEADING, table.name) ? LEADING[table.name]!.split(' ') : [];
  const rank = ({ name }: SystemColumn): number => (leading.includes(name) ? leading.indexOf(name) : leading.length);
  const own = table.columns.toSorted((a, b) => rank(a) - rank(b));
  return cluster === undefined
    ? own
    : [{ name: HOST_COLUMN, type: 'String', comment: 'The replica that answered.' }, ...own];
}

export function defaultBrowse(table: SystemTable): Browse {
  const hazard = hazardOf(table);
  const newestBy = hazard?.kind === 'log' ? (hazard.timeColumn ?? hazard.dateColumn) : undefined;
  const names = columnsOf(table)
    .filter(({ name, isAlias }) => !isAlias && !(table.name === 'replicas' && KEEPER_COLUMNS.test(name)))
    .map(({ name }) => name);
  return {
    columns: names.slice(0, MAX_DEFAULT_COLUMNS),
    text: '',
    conditions: [],
    sort: newestBy === undefined ? undefined : { column: newestBy, descending: true },
    page: 0,
    windowMinutes: DEFAULT_WINDOW_MINUTES,
    path: '/',
  };
}

function wrapList(items: string[]): string {
  const lines = [''];
  for (const item of items) {
    if (lines.at(-1)!.length + item.length > MAX_LINE_CHARACTERS) lines.push('');
    lines.push(`${lines.pop()}${item}, `);
  }
  return lines
    .map((line) => line.trimEnd())
    .join('\n  ')
    .slice(0, -1);
}

function boundsOf(table: SystemTable, { path, windowMinutes }: Browse): string[] {
  const hazard = hazardOf(table);
  if (hazard?.kind === 'path') return [`path = ${quoteString(path)}`];
  if (hazard?.kind !== 'log' || windowMinutes === undefined) return [];
  // The date is the key, so it is what spares the reading.
  return [
    hazard.dateColumn && `${hazard.dateColumn} >= today() - ${Math.ceil(windowMinutes / MINUTES_PER_DAY)}`,
    hazard.timeColumn && `${hazard.timeColumn} >= now() - INTERVAL ${windowMinutes} MINUTE`,
  ].filter((bound) => bound !== undefined);
}

/** It asks for one row more than a page, to tell whether another follows. */
export function browseSql(table: SystemTable, browse: Browse, cluster?: string): string {
  const columns = new Map(columnsOf(table, cluster).map((column) => [column.name, column]));
  const shown = [...columns.values()].filter(({ name }) => name === HOST_COLUMN || browse.columns.includes(name));
  const { sort, text, page } = browse;
  const where = [
    ...boundsOf(table, browse),
    ...browse.conditions
      .filter(({ column }) => columns.has(column))
      .map((it) => conditionSql(columns.get(it.column)!, it)),
    ...(text ? [textFilterSql(shown, text)] : []),
  ];
  const order = sort &&
    columns.has(sort.column) && [
      quoteIdentifier(sort.column) + (sort.descending ? ' DESC' : ''),
      ...TIE_BREAKERS.filter((name) => name !== sort.column && columns.has(name)).map(
        (name) => quoteIdentifier(name) + (sort.descending && name.startsWith('event_time') ? ' DESC' : ''),
      ),
    ];
  const isEndless = hazardOf(table)?.kind === 'endless';
  return [
    `SELECT ${wrapList(shown.map(({ name }) => (name === HOST_COLUMN ? HOST_FIELD : quoteIdentifier(name))))}`,
    `FROM ${isEndless ? `(SELECT * FROM ${systemSource(table.name)} LIMIT ${ENDLESS_ROWS})` : systemSource(table.name, cluster)}`,
    where.length > 0 && `WHERE ${where.join('\n  AND ')}`,
    order && `ORDER BY ${order.join(', ')}`,
    `LIMIT ${PAGE_ROWS + 1}${page > 0 ? ` OFFSET ${page * PAGE_ROWS}` : ''}`,
  ]
    .filter(Boolean)
    .join('\n');
}

/** The time limit is kept here because a readonly user may not set `max_execution_time`. */
export async function readPage(
  engine: Pick<Engine, 'execute'>,
  sql: string,
  signal: AbortSignal,
  limitSeconds: number = TIME_LIMIT_SECONDS,
): Promise<Rows & { hasMore: boolean }> {
  const timeout = AbortSignal.timeout(limitSeconds * 1000);
  try {
    const { columns, rows } = await selectTyped(engine, { sql, signal: AbortSignal.any([signal, timeout]) });
    return { columns, rows: rows.slice(0, PAGE_ROWS), hasMore: rows.length > PAGE_ROWS };
  } catch (cause) {
    if (!timeout.aborted) throw cause;
    const remedy = 'Narrow it with a filter, or choose “Open as query” to run it without a limit.';
    throw new Error(`The query was stopped after ${limitSeconds} s. ${remedy}`, { cause });
  }
}
