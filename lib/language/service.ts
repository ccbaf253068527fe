/** What every feature of the language service works over. None of them knows of an editor. */
import type { Catalog } from '@/lib/catalog/catalog';
import type { Engine } from '@/lib/engine/engine';
import type { ReferenceIndex } from '@/lib/reference/model';
import type { Reference } from '@/lib/reference/reference';
import type { SqlDocument } from '@/lib/sql/document';
import type { Schema } from '@/lib/sql/scope/scope';
import { definedColumns, stateAfter, type DefinedTable, type ScriptState } from '@/lib/sql/scope/script-state';
import type { FunctionTable } from './functions';

export interface LanguageContext {
  reference: Reference;
  index: ReferenceIndex;
  functions: FunctionTable;
  catalog: Pick<Catalog, 'databases' | 'tables' | 'columns'>;
  /** The current database and what is known to exist beside the catalog. `contextAt` adds a script's own. */
  state: ScriptState;
  /** Only for calls that execute none of the user's SQL. */
  engine?: Pick<Engine, 'execute'>;
}

/** The context of the statement at `offset`, as if those before it had run. */
export function contextAt(context: LanguageContext, document: SqlDocument, offset: number): LanguageContext {
  const earlier = document.statements.filter((statement) => statement.end < offset);
  return { ...context, state: stateAfter(context.state, earlier) };
}

/** A table that the script or the session has made. A temporary one hides the database's own. */
export function definedTable(state: ScriptState, database: string | undefined, name: string): DefinedTable | undefined {
  const named = state.tables.filter((table) => table.name === name);
  return (
    named.find((table) => table.database === database) ??
    named.find((table) => table.database === (database ?? state.database))
  );
}

/** Undefined while the catalog is loading, or if it cannot tell. */
export function hasTable(
  { catalog, state }: LanguageContext,
  database: string | undefined,
  name: string,
): boolean | undefined {
  if (definedTable(state, database, name)) return true;
  const { value, loading, error } = catalog.tables(database ?? state.database);
  return loading || error !== undefined ? undefined : value?.some((table) => table.name === name);
}

/** The columns that a `Resolver` sees. Reading a table's columns starts to load them. */
export function schemaOf({ catalog, state }: Pick<LanguageContext, 'catalog' | 'state'>): Schema {
  return {
    database: state.database,
    columns(database, name) {
      const defined = definedTable(state, database, name);
      if (defined) {
        const tables = state.tables.filter((table) => table !== defined);
        return definedColumns(defined.sql, schemaOf({ catalog, state: { ...state, tables } }));
      }
      const { value } = catalog.columns(database ?? state.database, name);
      return value?.length ? value : undefined;
    },
  };
}
