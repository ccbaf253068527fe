/** What the system tables know of the tables in a plan. The user's statement is never sent from here. */
import type { Engine } from '@/lib/engine/engine';
import { QueryError } from '@/lib/engine/errors';
import { selectRows, type Row } from '@/lib/engine/select';
import { quoteIdentifier, quoteString } from '@/lib/sql/quote';
import type { Plan } from './model';
import { listSteps } from './steps';

export interface TableFacts {
  /** The table's name as it is written in SQL. */
  sqlName: string;
  engine: string;
  /** Each key is SQL, and empty when the table has none. */
  sortingKey: string;
  primaryKey: string;
  partitionKey: string;
  rows: number;
  /** Absent without the grant on system.parts. */
  layout?: { parts: number; partitions: number; granules: number };
  columns: ColumnFacts[];
  indexes: { name: string; expression: string; type: string }[];
  projections: { name: string; type: string; sortingKey: string; query: string }[];
}

export interface ColumnFacts {
  name: string;
  type: string;
  /** 0 when all parts are compact, since those keep no size for a column. */
  compressedBytes: number;
}

/** By `TableRead.table`. A table that the login cannot see has no entry. */
export type FactsByTable = ReadonlyMap<string, TableFacts>;

export async function loadTableFacts(engine: Engine, plan: Plan, signal?: AbortSignal): Promise<FactsByTable> {
  const names = [...new Set(listSteps(plan.root).flatMap((step) => step.read?.table ?? []))];
  if (names.length === 0) return new Map();
  // A plan joins database and table with a dot, and either may hold dots of its own.
  const splits = names.flatMap((name) => [...name.matchAll(/\./g)].map(({ index }) => ({ name, index })));
  const params = {
    databases: `[${splits.map(({ name, index }) => quoteString(name.slice(0, index))).join(',')}]`,
    tables: `[${splits.map(({ name, index }) => quoteString(name.slice(index + 1))).join(',')}]`,
  };
  const ask = (columns: string, source: string, rest = ''): Promise<Row[]> => {
    const table = source === 'tables' ? 'name' : 'table';
    const sql = `SELECT database, ${table} AS owner, ${columns} FROM system.${source}
      WHERE database IN {databases:Array(String)} AND ${table} IN {tables:Array(String)} ${rest}`;
    // A missing grant, or a server too old to have this system table, only leaves facts out.
    return selectRows(engine, { sql, params, signal }).catch((error: unknown) =>
      error instanceof QueryError ? [] : Promise.reject(error),
    );
  };
  const [tables, parts, columns, indexes, projections] = await Promise.all([
    ask('engine, sorting_key, primary_key, partition_key, total_rows', 'tables'),
    ask(
      'count() AS parts, uniqExact(partition_id) AS partitions, sum(marks - 1) AS granules',
      'parts',
      'AND active GROUP BY database, owner',
    ),
    ask('name, type, data_compressed_bytes', 'columns'),
    ask('name, expr, type', 'data_skipping_indices'),
    ask("name, type, arrayStringConcat(sorting_key, ', ') AS sorted_by, query", 'projections'),
  ]);

  const facts = new Map<string, TableFacts>();
  for (const table of tables) {
    const own = (rows: Row[]) => rows.filter((row) => row.database === table.database && row.owner === table.owner);
    const [layout] = own(parts);
    facts.set(`${table.database}.${table.owner}`, {
      sqlName: `${quoteIdentifier(table.database!)}.${quoteIdentifier(table.owner!)}`,
      engine: table.engine!,
      sortingKey: table.sorting_key!,
      primaryKey: table.primary_key!,
      partitionKey: table.partition_key!,
      rows: Number(table.total_rows),
      layout: layout && {
        parts: Number(layout.parts),
        partitions: Number(layout.partitions),
        granules: Number(layout.granules),
      },
      columns: own(columns).map((row) => ({
        name: row.name!,
        type: row.type!,
        compressedBytes: Number(row.data_compressed_bytes),
      })),
      indexes: own(indexes).map((row) => ({ name: row.name!, expression: row.expr!, type: row.type! })),
      projections: own(projections).map((row) => ({
        name: row.name!,
        type: row.type!,
        sortingKey: row.sorted_by!,
        query: row.query!,
      })),
    });
  }
  return facts;
}
