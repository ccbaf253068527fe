/**
 * A closing page cannot wait for IndexedDB, so each window also writes its changes to localStorage, which is
 * synchronous, until the database has them. Whichever window finds a journal stores it.
 */
import { applyChange, type Change } from './changes';
import { FORMAT_VERSION, type Records } from './records';

const KEY_PREFIX = 'planhouse.journal.';

export interface Journal {
  windowId: string;
  /** In rising order. The database notes each window's last sequence number, so no entry is applied twice. */
  entries: { sequence: number; change: Change }[];
}

/** Returns whether the journal is safe. */
export function writeJournal(journal: Journal): boolean {
  const key = KEY_PREFIX + journal.windowId;
  try {
    if (journal.entries.length === 0) localStorage.removeItem(key);
    else localStorage.setItem(key, JSON.stringify({ version: FORMAT_VERSION, ...journal }));
    return true;
  } catch {
    return false;
  }
}

export interface FoundJournal {
  text: string;
  /** Does nothing if its window is alive and has written more. */
  remove(): void;
}

/** The journals of all other windows, the oldest window first. */
export function findJournals(ownWindowId: string): FoundJournal[] {
  try {
    return Array.from({ length: localStorage.length }, (_, index) => localStorage.key(index) ?? '')
      .filter((key) => key.startsWith(KEY_PREFIX) && key !== KEY_PREFIX + ownWindowId)
      .sort()
      .map((key) => {
        const text = localStorage.getItem(key) ?? '';
        return { text, remove: () => void (localStorage.getItem(key) === text && localStorage.removeItem(key)) };
      });
  } catch {
    return [];
  }
}

/** The records after those entries that come later than their window's number in `sequences`. */
export function applyJournals(records: Records, journals: Journal[], sequences: Map<string, number>): Records {
  return journals
    .flatMap(({ windowId, entries }) => entries.filter((entry) => entry.sequence > (sequences.get(windowId) ?? 0)))
    .reduce((result, entry) => applyChange(result, entry.change), records);
}
