/**
 * What the connected engine holds. A read answers at once from memory and fetches what is missing or stale, a
 * database's tables or a table's columns at a time, so its cost does not grow with the rest of the schema.
 */
import type { Engine } from '@/lib/engine/engine';
import { errorMessage } from '@/lib/engine/errors';
import type { Column, Database, Matches, ServerFunctions, Table } from './model';
import { catalogQueries } from './queries';

export interface Lookup<T> {
  /** The last answer. It stays while a newer one loads, and when that fails. */
  value?: T;
  /** Why the last fetch failed. It is tried again after `invalidate`. */
  error?: string;
  loading: boolean;
  /** Resolves, never rejects, with the outcome of the fetch. */
  settled: Promise<Pick<Lookup<T>, 'value' | 'error'>>;
}

export interface Catalog {
  /** System databases come last. */
  databases(): Lookup<Database[]>;
  tables(database: string): Lookup<Table[]>;
  /** In the table's own order. */
  columns(database: string, table: string): Lookup<Column[]>;
  /** The CREATE statement of a table or view; empty if there is none. */
  definition(database: string, table: string): Lookup<string>;
  functions(): Lookup<ServerFunctions>;
  /** Tables and columns whose name holds `text`; `a.b` also matches on the parent. It ends any earlier search. */
  search(text: string): Lookup<Matches>;
  /** Marks everything stale, after DDL for one. Only what is read again is fetched again. */
  invalidate(): void;
  /** The listener is called when an answer arrives and on `invalidate`, never during a read. */
  subscribe(listener: () => void): () => void;
  /** Rises with every call of the listeners. */
  version(): number;
}

export function createCatalog(engine: Pick<Engine, 'execute'>): Catalog {
  const queries = catalogQueries(engine);
  const entries = new Map<string, { generation: number; lookup: Lookup<unknown> }>();
  const listeners = new Set<() => void>();
  let generation = 0;
  let version = 0;
  let lastSearch: { text: string; stop: AbortController } | undefined;

  function notify(): void {
    version++;
    for (const listener of listeners) listener();
  }

  function read<T>(path: string[], fetch: () => Promise<T>): Lookup<T> {
    const key = JSON.stringify(path);
    const known = entries.get(key);
    if (known?.generation === generation) return known.lookup as Lookup<T>;

    const value = known?.lookup.value as T | undefined;
    const settled = fetch().then(
      (fresh) => ({ value: fresh }),
      (error: unknown) => ({ value, error: errorMessage(error) }),
    );
    const lookup: Lookup<T> = { value, loading: true, settled };
    const entry = { generation, lookup };
    entries.set(key, entry);
    void settled.then((outcome) => {
      // An answer that a later fetch has overtaken changes an entry that is no longer in the map.
      entry.lookup = { ...outcome, loading: false, settled };
      if (entries.get(key) === entry) notify();
    });
    return lookup;
  }

  return {
    databases: () => read(['databases'], queries.databases),
    tables: (database) => read(['tables', database], () => queries.tables(database)),
    columns: (database, table) => read(['columns', database, table], () => queries.columns(database, table)),
    definition: (database, table) => read(['definition', database, table], () => queries.definition(database, table)),
    functions: () => read(['functions'], queries.functions),
    search(text) {
      if (lastSearch?.text !== text) {
        lastSearch?.stop.abort();
        lastSearch = { text, stop: new AbortController() };
        const entry = entries.get(JSON.stringify(['search']));
        if (entry) entry.generation = -1;
      }
      const { signal } = lastSearch.stop;
      return read(['search'], () => queries.search(text, signal));
    },
    invalidate() {
      generation++;
      notify();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    version: () => version,
  };
}
