import { openDB, type IDBPDatabase, type IDBPTransaction } from 'idb';
import type { ZodMiniType } from 'zod/mini';
import { applyJournals, type Journal } from './journal';
import { MIGRATIONS, type Migration } from './migrations';
import type { HistoryEntry, Records } from './records';
import { historySchema, savedSchema, tabSchema } from './schema';

export { parseJournal } from './schema';

export const DATABASE_NAME = 'planhouse';
const RECORD_STORES = ['tabs', 'history', 'saved'] as const;
const ALL_STORES = [...RECORD_STORES, 'windows'];
const FORGET_WINDOW_AFTER_MS = 30 * 24 * 3600 * 1000;

interface WindowRecord {
  id: string;
  sequence: number;
  writtenAt: number;
}

export interface Snapshot {
  records: Records;
  /** By window, the last journal entry that `records` includes. */
  sequences: Map<string, number>;
  /** Tabs and saved queries that could not be read. They stay in the database as they are. */
  damaged: number;
}

type Transaction = IDBPTransaction<unknown, string[], 'readonly' | 'readwrite'>;

/** Rejects with a `VersionError` if a newer version wrote the database. A failed migration changes nothing. */
export async function openDatabase(onClosed: () => void, migrations: Migration[] = MIGRATIONS): Promise<IDBPDatabase> {
  const database = await openDB(DATABASE_NAME, migrations.length, {
    async upgrade(upgrading, oldVersion, _newVersion, transaction) {
      transaction.done.catch(() => {});
      try {
        for (const migrate of migrations.slice(oldVersion)) await migrate(upgrading, transaction);
      } catch {
        abort(transaction);
      }
    },
    // Another window is upgrading or deleting the database, and waits for this one to let go.
    blocking() {
      database.close();
      onClosed();
    },
    terminated: onClosed,
  });
  return database;
}

/** History is long and its entries never change, so a caller that has it passes it in. */
export function readSnapshot(database: IDBPDatabase, history?: HistoryEntry[]): Promise<Snapshot> {
  const transaction = database.transaction(ALL_STORES);
  return complete(transaction, read(transaction, history));
}

/** Applies the entries that are not stored yet to the latest records, all in one transaction. */
export function storeJournals(
  database: IDBPDatabase,
  journals: Journal[],
  history?: HistoryEntry[],
): Promise<Snapshot> {
  const transaction = database.transaction(ALL_STORES, 'readwrite');

  async function write(): Promise<Snapshot> {
    const before = await read(transaction, history);
    const sequences = new Map(before.sequences);
    const records = applyJournals(before.records, journals, before.sequences);
    const requests: Promise<unknown>[] = [];
    // Each request's failure is reported by the transaction.
    const send = (request: Promise<unknown>): void => void requests.push(request.catch(() => {}));

    for (const name of RECORD_STORES) {
      const store = transaction.objectStore(name);
      const old = new Map<string, unknown>(before.records[name].map((record) => [record.id, record]));
      for (const record of records[name]) {
        if (old.get(record.id) !== record) send(store.put(record));
        old.delete(record.id);
      }
      for (const id of old.keys()) send(store.delete(id));
    }

    const windows = transaction.objectStore('windows');
    for (const { id, writtenAt } of (await windows.getAll()) as WindowRecord[]) {
      if (Date.now() - writtenAt > FORGET_WINDOW_AFTER_MS) send(windows.delete(id));
    }
    for (const { windowId: id, entries } of journals) {
      const sequence = Math.max(sequences.get(id) ?? 0, entries.at(-1)?.sequence ?? 0);
      sequences.set(id, sequence);
      send(windows.put({ id, sequence, writtenAt: Date.now() } satisfies WindowRecord));
    }
    await Promise.all(requests);
    return { ...before, records, sequences };
  }

  return complete(transaction, write());
}

async function read(transaction: Transaction, knownHistory?: HistoryEntry[]): Promise<Snapshot> {
  let damaged = 0;
  async function readStore<T>(name: string, schema: ZodMiniType<T>): Promise<T[]> {
    const results = (await transaction.objectStore(name).getAll()).map((record) => schema.safeParse(record));
    if (name !== 'history') damaged += results.filter((result) => !result.success).length;
    return results.flatMap((result) => (result.success ? [result.data] : []));
  }
  const [tabs, saved, history, windows] = await Promise.all([
    readStore('tabs', tabSchema),
    readStore('saved', savedSchema),
    knownHistory ?? readStore('history', historySchema).then((all) => all.sort((a, b) => b.startedAt - a.startedAt)),
    transaction.objectStore('windows').getAll() as Promise<WindowRecord[]>,
  ]);
  return { records: { tabs, saved, history }, sequences: new Map(windows.map((it) => [it.id, it.sequence])), damaged };
}

/** Waits for the commit. Work that fails halfway is rolled back. */
async function complete<T>(transaction: Transaction, work: Promise<T>): Promise<T> {
  try {
    return (await Promise.all([work, transaction.done]))[0];
  } catch (error) {
    abort(transaction);
    // When the browser aborts, the transaction knows the cause and its requests say only "aborted".
    throw transaction.error ?? error;
  }
}

function abort(transaction: { abort(): void }): void {
  try {
    transaction.abort();
  } catch {
    // It has ended already.
  }
}
