import { useSyncExternalStore } from 'react';
import { currentConnection, watchConnections } from '@/components/connections/connections';
import type { Catalog } from '@/lib/catalog/catalog';

const current = (): Catalog => currentConnection().catalog;

let seen: { catalog: Catalog; version: number } | undefined;
let changes = 0;

/** The catalog of the active tab's connection. To its listeners, a switch of connection is one more change. */
export const catalog: Catalog = {
  databases: () => current().databases(),
  tables: (database) => current().tables(database),
  columns: (database, table) => current().columns(database, table),
  definition: (database, table) => current().definition(database, table),
  functions: () => current().functions(),
  search: (text) => current().search(text),
  invalidate: () => current().invalidate(),
  subscribe(listener) {
    let watched = current();
    let unsubscribe = watched.subscribe(listener);
    const unwatch = watchConnections(() => {
      if (watched === current()) return;
      unsubscribe();
      watched = current();
      unsubscribe = watched.subscribe(listener);
      listener();
    });
    return () => {
      unwatch();
      unsubscribe();
    };
  },
  version() {
    const now = { catalog: current(), version: current().version() };
    if (seen?.catalog !== now.catalog || seen.version !== now.version) changes++;
    seen = now;
    return changes;
  },
};

/** Renders again when the catalog changes. Undefined while prerendering, when the catalog must not be read. */
export function useCatalogVersion(): number | undefined {
  return useSyncExternalStore(catalog.subscribe, catalog.version, () => undefined);
}
