/** What a workspace file adds. Records are matched by what they hold, so a second import adds nothing. */
import { relayedId, type Profile } from '@/lib/connections/profile';
import { randomId } from '@/lib/id';
import { maskRun } from '@/lib/sql/masker';
import { MAX_CLOSED_TABS, MAX_HISTORY_CHARACTERS, MAX_HISTORY_ENTRIES } from './changes';
import type { WorkspaceFile } from './file';
import type { HistoryEntry, Tab } from './records';
import type { Additions, WorkspaceState } from './store';

const NAMESAKE_SUFFIX = ' (imported)';

export interface Merge extends Additions {
  connections: Profile[];
  /** Closed tabs and history entries that would have pushed out the user's own. */
  leftOut: number;
}

function contentKey({ sql, params, settings }: Pick<Tab, 'sql' | 'params' | 'settings'>): string {
  return JSON.stringify([sql, Object.entries(params).sort(), Object.entries(settings).sort()]);
}

function tabKey(tab: Tab): string {
  return JSON.stringify([tab.title, tab.connectionId]) + contentKey(tab);
}

/** The records that `own` lacks, under new ids, and the id that each of the file's ids now stands for. */
function match<T extends { id: string }>(own: T[], theirs: T[], keyOf: (it: T) => string, newId: (it: T) => string) {
  const known = new Map(own.map((it) => [keyOf(it), it.id]));
  const ids = new Map<string | undefined, string>();
  const added: T[] = [];
  for (const record of theirs) {
    const key = keyOf(record);
    if (!known.has(key)) {
      known.set(key, newId(record));
      added.push({ ...record, id: known.get(key)! });
    }
    ids.set(record.id, known.get(key)!);
  }
  return { added, ids };
}

function historyThatFits(own: HistoryEntry[], added: HistoryEntry[]): HistoryEntry[] {
  let characters = own.reduce((sum, { sql }) => sum + sql.length, 0);
  return added
    .toSorted((a, b) => b.startedAt - a.startedAt)
    .slice(0, Math.max(0, MAX_HISTORY_ENTRIES - own.length))
    .filter(({ sql }) => (characters += sql.length) <= MAX_HISTORY_CHARACTERS);
}

export function mergeWorkspace(own: WorkspaceState, ownProfiles: Profile[], file: WorkspaceFile): Merge {
  const profiles = match<Profile>(
    ownProfiles,
    file.connections,
    ({ url, user, database, role }) => JSON.stringify([url, user, database, role]),
    ({ id, url }) => (id === relayedId(url) && !ownProfiles.some((it) => it.id === id) ? id : randomId()),
  );
  const saved = match<Additions['saved'][number]>(
    own.saved,
    file.saved,
    (query) => query.name.replace(NAMESAKE_SUFFIX, '') + contentKey(query),
    randomId,
  );
  // An unknown connection stays unknown: the tab must not come to run on the local engine.
  const relinked = <T extends { connectionId?: string }>(record: T): T & { id: string } => ({
    ...record,
    id: '',
    connectionId: profiles.ids.get(record.connectionId) ?? record.connectionId,
  });
  const closedIds = new Map(own.closedTabs.map((tab) => [tabKey(tab), tab.id]));
  const newTabs = (present: Tab[], theirs: WorkspaceFile['tabs']): Tab[] =>
    match<Tab>(
      present,
      theirs
        .filter(({ sql }) => sql.trim())
        .map((tab) => ({ ...relinked(tab), savedQueryId: saved.ids.get(tab.savedQueryId) })),
      tabKey,
      // A tab that has been closed since is reopened.
      (tab) => closedIds.get(tabKey(tab)) ?? randomId(),
    ).added;

  const tabs = newTabs(own.tabs, file.tabs);
  const closed = newTabs([...own.tabs, ...own.closedTabs, ...tabs], file.closedTabs);
  const closedTabs = closed.slice(0, Math.max(0, MAX_CLOSED_TABS - own.closedTabs.length));
  const runs = match<HistoryEntry>(
    own.history.map((entry) => maskRun(entry)),
    file.history.map(relinked),
    ({ startedAt, sql }) => `${startedAt} ${sql}`,
    randomId,
  ).added;
  const history = historyThatFits(own.history, runs);
  const names = new Set(own.saved.map(({ name }) => name));
  return {
    tabs,
    closedTabs,
    history,
    saved: saved.added.map((it) => (names.has(it.name) ? { ...it, name: it.name + NAMESAKE_SUFFIX } : it)),
    connections: profiles.added,
    leftOut: closed.length - closedTabs.length + runs.length - history.length,
  };
}
