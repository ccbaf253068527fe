import type { IDBPDatabase, IDBPTransaction } from 'idb';

/** Runs inside the upgrade transaction, so it may await requests of that transaction and nothing else. */
export type Migration = (
  database: IDBPDatabase,
  transaction: IDBPTransaction<unknown, string[], 'versionchange'>,
) => void | Promise<void>;

/** Entry N takes the database from version N to N + 1. Append only: a released migration never changes. */
export const MIGRATIONS: Migration[] = [
  (database: IDBPDatabase): void => {
    for (const store of ['tabs', 'history', 'saved', 'windows']) database.createObjectStore(store, { keyPath: 'id' });
  },
];
