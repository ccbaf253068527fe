/**
 * Every action becomes a change: plain data that is applied once to what the window shows, and again to
 * what is stored, which another window may have altered meanwhile. No change drops text that its author had not seen.
 */
import { sameContent, type HistoryEntry, type Records, type SavedQuery, type StoredTab } from './records';

export const MAX_HISTORY_ENTRIES = 5000;
export const MAX_HISTORY_SQL_CHARACTERS = 1_000_000;
export const MAX_HISTORY_CHARACTERS = 10_000_000;
export const MAX_CLOSED_TABS = 50;
const CONFLICT_SUFFIX = ' (other window)';

export type Change =
  | { kind: 'openTab'; tab: StoredTab }
  /** `tab` is the whole tab after the edit, and `fields` says which parts of it were edited. */
  | { kind: 'editTab'; tab: StoredTab; fields: (keyof StoredTab)[]; baseRevision: string }
  | { kind: 'closeTab'; id: string; at: number }
  | { kind: 'moveTab'; id: string; index: number }
  | { kind: 'addHistory'; entry: HistoryEntry }
  | { kind: 'importHistory'; entries: HistoryEntry[] }
  | { kind: 'deleteHistory'; id: string }
  | { kind: 'clearHistory'; until: number }
  | { kind: 'saveQuery'; query: SavedQuery; baseRevision?: string }
  | { kind: 'renameSaved'; id: string; name: string }
  | { kind: 'deleteSaved'; id: string; baseRevision: string };

type ChangeOf<Kind> = Extract<Change, { kind: Kind }>;

/** Records that a change leaves alone keep their identity, which is how a writer finds what to store. */
export function applyChange(records: Records, change: Change): Records {
  const { tabs, history, saved } = records;
  switch (change.kind) {
    case 'openTab':
      return { ...records, tabs: openTab(tabs, change.tab) };
    case 'editTab':
      return { ...records, tabs: editTab(tabs, change) };
    case 'closeTab':
      return { ...records, tabs: closeTab(tabs, change) };
    case 'moveTab':
      return { ...records, tabs: moveTab(tabs, change) };
    case 'addHistory':
      return { ...records, history: addHistory(history, [change.entry]) };
    case 'importHistory':
      return { ...records, history: addHistory(history, change.entries) };
    case 'deleteHistory':
      return { ...records, history: without(history, change.id) };
    case 'clearHistory':
      return { ...records, history: history.filter((entry) => entry.startedAt > change.until) };
    case 'saveQuery':
      return { ...records, saved: saveQuery(saved, change) };
    case 'renameSaved':
      return { ...records, saved: saved.map((it) => (it.id === change.id ? { ...it, name: change.name } : it)) };
    case 'deleteSaved':
      return { ...records, saved: saved.filter((it) => it.id !== change.id || it.revision !== change.baseRevision) };
  }
}

/** The open tabs, left to right. */
export function openTabs(tabs: StoredTab[]): StoredTab[] {
  return tabs.filter((tab) => tab.closedAt === undefined).sort((a, b) => a.position - b.position);
}

/** The tabs that can be reopened, last closed first. */
export function closedTabs(tabs: StoredTab[]): StoredTab[] {
  return tabs
    .filter((tab) => tab.closedAt !== undefined)
    .reverse()
    .sort((a, b) => b.closedAt! - a.closedAt!);
}

function without<T extends { id: string }>(records: T[], id: string): T[] {
  return records.filter((record) => record.id !== id);
}

function endPosition(tabs: StoredTab[]): number {
  return Math.max(0, ...tabs.map((tab) => tab.position)) + 1;
}

/** The same record under an id that every window works out alike. */
function displaced<T extends { id: string; revision: string }>(record: T): T {
  return { ...record, id: `${record.id}.${record.revision}` };
}

/** Whether writing `next` over `current` would drop work that the writer has not seen. */
function conflicts<T extends StoredTab | SavedQuery>(current: T, next: T, baseRevision?: string): boolean {
  const windowOf = (record: T): string => record.revision.split('-')[0]!;
  const seen = current.revision === baseRevision || windowOf(current) === windowOf(next);
  return !seen && current.sql.trim() !== '' && !sameContent(current, next);
}

function reopened({ closedAt, ...tab }: StoredTab): StoredTab {
  return tab;
}

function openTab(tabs: StoredTab[], tab: StoredTab): StoredTab[] {
  const added = { ...tab, position: endPosition(tabs) };
  const others = without(tabs, tab.id);
  // Every page starts with a tab of the same id, so one may be stored already.
  const namesake = tabs.find((it) => it.id === tab.id);
  if (!namesake) return [...others, added];
  if (namesake.revision === tab.revision && sameContent(namesake, tab)) return [...others, reopened(namesake)];
  const kept = displaced(namesake);
  return [...without(others, kept.id), kept, added];
}

function editTab(tabs: StoredTab[], { tab, fields, baseRevision }: ChangeOf<'editTab'>): StoredTab[] {
  const current = tabs.find((it) => it.id === tab.id);
  if (!current) return openTab(tabs, reopened(tab));

  const edited = { ...reopened(current), ...Object.fromEntries(fields.map((field) => [field, tab[field]])) };
  if (current.named && !fields.includes('named')) edited.title = current.title;
  const result = [...without(tabs, tab.id), edited];

  // The window that is being typed in keeps the tab, with its session and results. The other text moves out.
  if (fields.includes('revision') && conflicts(current, tab, baseRevision)) {
    const title = current.title + CONFLICT_SUFFIX;
    result.push({ ...displaced(current), title, named: true, position: endPosition(tabs) });
  }
  return result;
}

function closeTab(tabs: StoredTab[], { id, at }: ChangeOf<'closeTab'>): StoredTab[] {
  const tab = tabs.find((it) => it.id === id);
  if (!tab?.sql.trim()) return without(tabs, id);
  const result = [...without(tabs, id), { ...tab, closedAt: at }];
  const forgotten = new Set(closedTabs(result).slice(MAX_CLOSED_TABS));
  return result.filter((it) => !forgotten.has(it));
}

function moveTab(tabs: StoredTab[], { id, index }: ChangeOf<'moveTab'>): StoredTab[] {
  const open = openTabs(tabs);
  const tab = open.find((it) => it.id === id);
  if (!tab) return tabs;
  const moved = without(open, id)
    .toSpliced(Math.max(0, index), 0, tab)
    .map((it, position) => (it.position === position ? it : { ...it, position }));
  return [...moved, ...tabs.filter((it) => it.closedAt !== undefined)];
}

function addHistory(history: HistoryEntry[], entries: HistoryEntry[]): HistoryEntry[] {
  // One huge INSERT must not push out everything else.
  const added = entries.filter(({ sql }) => sql.length <= MAX_HISTORY_SQL_CHARACTERS);
  if (added.length === 0) return history;
  const ids = new Set(added.map(({ id }) => id));
  let characters = 0;
  return [...added, ...history.filter(({ id }) => !ids.has(id))]
    .sort((a, b) => b.startedAt - a.startedAt)
    .slice(0, MAX_HISTORY_ENTRIES)
    .filter((it) => (characters += it.sql.length) <= MAX_HISTORY_CHARACTERS);
}

function saveQuery(saved: SavedQuery[], { query, baseRevision }: ChangeOf<'saveQuery'>): SavedQuery[] {
  const current = saved.find((it) => it.id === query.id);
  const result = [...without(saved, query.id), { ...current, ...query }];
  if (current && conflicts(current, query, baseRevision)) {
    result.push({ ...displaced(current), name: current.name + CONFLICT_SUFFIX });
  }
  return result;
}

/** One change with the effect of both, when they are edits of one tab. */
export function mergeEdits(first: Change, second: Change): Change | undefined {
  if (first.kind !== 'editTab' || second.kind !== 'editTab' || first.tab.id !== second.tab.id) return undefined;
  // Another window's text arrived between the two, so the first still has to be checked against it.
  if (first.tab.revision !== second.baseRevision) return undefined;
  return { ...first, tab: second.tab, fields: [...new Set([...first.fields, ...second.fields])] };
}
