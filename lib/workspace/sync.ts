/** Carries a window's changes to storage, and other windows' changes back. */
import type { IDBPDatabase } from 'idb';
import { mergeEdits, type Change } from './changes';
import type { Snapshot } from './database';
import { applyJournals, findJournals, writeJournal, type Journal } from './journal';
import { NO_RECORDS, type Records } from './records';
import { describeDamage, describeStorageError } from './storage-problem';

const CHANNEL_NAME = 'planhouse.workspace';
const STORE_AFTER_MS = 150;
const RETRY_AFTER_MS = 3000;

export interface Sync {
  /** Resolves after the first report. */
  start(): Promise<void>;
  push(change: Change): void;
  /** Stores what is waiting and reads what others stored, now. */
  flush(): Promise<void>;
}

/** `report` gets the stored records with all unstored changes applied. */
export function createSync(windowId: string, report: (records: Records, problem?: string) => void): Sync {
  const own: Journal = { windowId, entries: [] };
  let lastSequence = 0;
  let journalIsSafe = true;
  let snapshot: Snapshot = { records: NO_RECORDS, sequences: new Map(), damaged: 0 };
  let historyIsStale = true;
  let database: IDBPDatabase | undefined;
  let channel: BroadcastChannel | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let queue = Promise.resolve();

  function flush(): Promise<void> {
    clearTimeout(timer);
    timer = undefined;
    return (queue = queue.then(exchange, exchange));
  }

  function flushAfter(delayMs: number): void {
    if (channel) timer ??= setTimeout(flush, delayMs);
  }

  async function exchange(): Promise<void> {
    let others: Journal[] = [];
    let problem: string | undefined;
    try {
      const storage = await import('./database');
      const found = findJournals(windowId).flatMap(({ text, remove }) => {
        const journal = storage.parseJournal(text);
        return journal ? [{ journal, remove }] : [];
      });
      others = found.map((it) => it.journal);

      database ??= await storage.openDatabase(() => {
        database = undefined;
        flushAfter(STORE_AFTER_MS);
      });
      const journals = [...others, { ...own, entries: [...own.entries] }].filter((it) => it.entries.length > 0);
      const changesHistory = journals.some((it) => it.entries.some(({ change }) => change.kind.endsWith('History')));
      const history = historyIsStale ? undefined : snapshot.records.history;
      historyIsStale = false;
      try {
        if (journals.length === 0) {
          snapshot = await storage.readSnapshot(database, history);
        } else {
          snapshot = await storage.storeJournals(database, journals, history);
          for (const { remove } of found) remove();
          channel?.postMessage({ changesHistory });
        }
      } catch (error) {
        historyIsStale = true;
        // Full storage can still be read.
        snapshot = await storage.readSnapshot(database).catch(() => snapshot);
        throw error;
      }
      if (snapshot.damaged > 0) problem = describeDamage(snapshot.damaged);
    } catch (error) {
      problem = describeStorageError(error);
      flushAfter(RETRY_AFTER_MS);
    }

    own.entries = own.entries.filter((entry) => entry.sequence > (snapshot.sequences.get(windowId) ?? 0));
    journalIsSafe = writeJournal(own);
    report(applyJournals(snapshot.records, [...others, own], snapshot.sequences), problem);
  }

  return {
    flush,
    start() {
      channel = new BroadcastChannel(CHANNEL_NAME);
      channel.onmessage = ({ data }: MessageEvent<{ changesHistory?: boolean }>) => {
        historyIsStale ||= data.changesHistory === true;
        flushAfter(0);
      };
      // A frozen or cached page misses messages.
      addEventListener('visibilitychange', () => {
        historyIsStale = true;
        void flush();
      });
      addEventListener('beforeunload', (event) => {
        if (own.entries.length > 0 && !journalIsSafe) event.preventDefault();
      });
      return flush();
    },
    push(change) {
      const last = own.entries.at(-1);
      const merged = last && mergeEdits(last.change, change);
      if (merged) own.entries.pop();
      own.entries.push({ sequence: ++lastSequence, change: merged ?? change });
      journalIsSafe = writeJournal(own);
      flushAfter(journalIsSafe ? STORE_AFTER_MS : 0);
    },
  };
}
