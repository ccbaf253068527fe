/** The system tables that a server has: listing, grouping and searching them. */
import { SYSTEM_DATABASES } from '@/lib/catalog/model';
import { catalogQueries } from '@/lib/catalog/queries';
import type { Engine } from '@/lib/engine/engine';
import { selectRows } from '@/lib/engine/select';
import { quoteString } from '@/lib/sql/quote';
import type { RowsColumn } from './rows';

export interface SystemColumn extends RowsColumn {
  /** Another name for a column that the table has anyway. */
  isAlias?: boolean;
}

export interface SystemTable {
  name: string;
  engine: string;
  /** Markdown; empty on old servers. */
  comment: string;
  columns: SystemColumn[];
}

export interface TableMatch {
  table: SystemTable;
  /** Why it matches, unless its name does. */
  reason?: string;
}

/** In the order shown. The first match decides. */
const TOPICS: [string, RegExp][] = [
  ['Logs', /_log(_\d+)?$/],
  ['Queries', /^(processes|user_processes|query_|scheduler|workloads|resources)/],
  [
    'Schema',
    /^(databases|tables|columns|constraints|projections|dictionaries|models|user_defined_functions|named_collections)$|_indices$|_indexes$|^(detached|dropped)_tables$/,
  ],
  [
    'Parts and storage',
    /^(parts|disks$|storage_|projection_parts|detached_parts|dropped_tables_parts|filesystem_cache|remote_data|graphite_|rocksdb)/,
  ],
  ['Background work', /^(merges|mutations|moves|backups|view_refreshes|asynchronous_(inserts|loader)|background_)/],
  ['Settings', /^((replicated_)?merge_tree_|server_)?settings(_changes)?$|^(macros|build_options)$/],
  ['Replication', /^(cluster|replica|zookeeper|distribut|database_replicas|part_moves)/],
  ['Metrics and errors', /metrics$|^(events|errors|warnings|dashboards)$/],
  [
    'Access',
    /^(users|user_directories|grants|privileges|certificates|quota|settings_profile)|role|(row|masking)_policies/,
  ],
  ['Integrations', /^(kafka|s3|azure|iceberg|delta|dns_|schema_inference)/],
  [
    'Reference',
    /functions$|_(engines|types|families|combinators|layouts|sources)$|^(formats|codecs|collations|keywords|time_zones|tokenizers|unicode|documentation|completions|contributors|licenses)$/,
  ],
  ['Generators', /^(one|primes|generate_?[sS]eries|(numbers|zeros)(_mt)?)$/],
  ['Internals', /^(jemalloc|stack_trace|symbols|fail_points|instrumentation)/],
  ['Other', /^/],
];

export function topicOf(table: string): string {
  return TOPICS.find(([, pattern]) => pattern.test(table))![0];
}

export async function listSystemTables(engine: Pick<Engine, 'execute'>, signal?: AbortSignal): Promise<SystemTable[]> {
  const [tables, columns] = await Promise.all([
    catalogQueries(engine).tables('system'),
    selectRows(engine, { sql: "SELECT * FROM system.columns WHERE database = 'system'", signal }),
  ]);
  const listed = new Map<string, SystemTable>(
    tables.map(({ name, engine, comment }) => [name, { name, engine, comment, columns: [] }]),
  );
  for (const { table, name, type, comment, default_kind } of columns) {
    const column = { name: name!, type: type!, comment: comment ?? '', isAlias: default_kind === 'ALIAS' };
    listed.get(table!)?.columns.push(column);
  }
  return [...listed.values()];
}

export function groupByTopic(tables: SystemTable[]): { topic: string; tables: SystemTable[] }[] {
  return TOPICS.map(([topic]) => ({ topic, tables: tables.filter(({ name }) => topicOf(name) === topic) })).filter(
    (group) => group.tables.length > 0,
  );
}

/** Best first: by name, then by column, then by comment. */
export function searchTables(tables: SystemTable[], typed: string): TableMatch[] {
  const text = typed
    .trim()
    .toLowerCase()
    .replace(/^system\./, '');
  const has = (within = ''): boolean => within.toLowerCase().includes(text);
  const rank = (table: SystemTable): (TableMatch & { rank: number })[] => {
    if (has(table.name)) return [{ table, rank: table.name.startsWith(text) ? 0 : 1 }];
    const named = table.columns.filter(({ name }) => has(name));
    if (named.length > 0) return [{ table, rank: 2, reason: named.map(({ name }) => name).join(', ') }];
    if (has(table.comment)) return [{ table, rank: 3, reason: table.comment }];
    const described = table.columns.find(({ comment }) => has(comment));
    return described ? [{ table, rank: 4, reason: `${described.name}: ${described.comment}` }] : [];
  };
  return tables.flatMap(rank).sort((a, b) => a.rank - b.rank);
}

export const MAX_USER_TABLES = 50;

/** One more than `MAX_USER_TABLES`, to tell that there are more. */
export function userTablesSql(text: string): string {
  return `SELECT database, name FROM system.tables
WHERE database NOT IN ('', ${SYSTEM_DATABASES.map(quoteString).join(', ')})
  AND positionCaseInsensitiveUTF8(concat(database, '.', name), ${quoteString(text)}) > 0
ORDER BY name LIKE '.inner%', database, name LIMIT ${MAX_USER_TABLES + 1}`;
}
