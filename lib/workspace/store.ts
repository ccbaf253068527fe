import { shallow } from 'zustand/vanilla/shallow';
import { createStore, type StoreApi } from 'zustand/vanilla';
import { randomId } from '@/lib/id';
import { maskRun } from '@/lib/sql/masker';
import { recallActiveTab, rememberActiveTab } from './active-tab';
import { applyChange, closedTabs, MAX_HISTORY_SQL_CHARACTERS, openTabs, type Change } from './changes';
import {
  NO_RECORDS,
  sameContent,
  type HistoryEntry,
  type Records,
  type SavedQuery,
  type StoredTab,
  type Tab,
} from './records';
import { reuse } from './reuse';
import { createSync } from './sync';
import { titleFromSql } from './tab-title';
import { WELCOME_SQL } from './welcome';

export interface WorkspaceState {
  /** False until storage has been read, or has failed. */
  ready: boolean;
  /** Never empty. */
  tabs: Tab[];
  /** Always one of `tabs`. */
  activeTabId: string;
  /** Last closed first. */
  closedTabs: Tab[];
  /** Newest first. */
  history: HistoryEntry[];
  saved: SavedQuery[];
  /** Why work is not being stored, as a sentence for the user. */
  storageProblem?: string;
}

export type TabFields = Partial<Omit<Tab, 'id'>>;

/** Records with ids of their own, to be put beside those that are there. */
export interface Additions extends Pick<WorkspaceState, 'tabs' | 'closedTabs' | 'history'> {
  saved: Omit<SavedQuery, 'revision'>[];
}

export interface Workspace extends Omit<StoreApi<WorkspaceState>, 'setState'> {
  /** Reads storage, once however often it is called. Never rejects: a failure becomes `storageProblem`. */
  load(): Promise<void>;
  /** Resolves when waiting changes have been stored, or have failed to be. They are stored without it too. */
  flush(): Promise<void>;
  /** Adds a tab at the end, activates it and returns its id. It is on the active tab's connection, unless told. */
  openTab(fields?: TabFields): string;
  /** A `title` names the tab; an empty one lets it follow the SQL again. */
  updateTab(id: string, patch: TabFields): void;
  closeTab(id: string): void;
  /** The last one closed, unless `id` names another. */
  reopenClosedTab(id?: string): void;
  activateTab(id: string): void;
  moveTab(id: string, index: number): void;
  /** Leaves the active tab as it is. An open tab with the id of a closed one reopens that. */
  add(additions: Additions): void;
  /** Secrets are masked. `params` are not stored, but an error may repeat a secret one. */
  addHistory(entry: Omit<HistoryEntry, 'id'>, params?: Record<string, string>): void;
  deleteHistory(id: string): void;
  clearHistory(): void;
  /** Updates the tab's saved query if `name` is still its name, and otherwise makes a new one. */
  saveQuery(tabId: string, name: string): void;
  /** Activates the tab that holds this saved query, or opens one. */
  openSavedQuery(id: string): void;
  renameSavedQuery(id: string, name: string): void;
  deleteSavedQuery(id: string): void;
}

type StoredFields = TabFields & Pick<StoredTab, 'savedRevision'>;

const FIRST_TAB_ID = 'first';
/** Each of these is stored by itself, so a rename in one window and typing in another both hold. */
const LABEL_FIELDS: (keyof StoredTab)[] = ['title', 'named', 'savedQueryId', 'savedRevision', 'connectionId'];
/** These are stored together. */
const CONTENT_FIELDS: (keyof StoredTab)[] = ['sql', 'params', 'settings', 'revision'];

function newTab(id: string, revision: string, fields: StoredFields): StoredTab {
  const { sql = '', params = {}, settings = {} } = fields;
  const name = fields.title?.trim();
  return {
    ...fields,
    id,
    sql,
    params,
    settings,
    title: name || titleFromSql(sql),
    named: !!name,
    position: 0,
    revision,
  };
}

export function createWorkspace(): Workspace {
  // It begins with the time so that journals sort by age.
  const windowId = Date.now().toString(36) + randomId().slice(0, 12);
  let revisions = 0;
  const nextRevision = (): string => `${windowId}-${++revisions}`;

  const first = newTab(FIRST_TAB_ID, 'initial', { sql: WELCOME_SQL });
  /** The first tab is a placeholder, which stored tabs replace, until the user acts on it. */
  let firstIsPlaceholder = true;
  let records: Records = { ...NO_RECORDS, tabs: [first] };
  let loading: Promise<void> | undefined;
  const { setState, ...store } = createStore<WorkspaceState>(() => ({
    ready: false,
    tabs: [first],
    activeTabId: first.id,
    closedTabs: [],
    history: [],
    saved: [],
  }));

  const sync = createSync(windowId, (latest, storageProblem) => {
    records = latest;
    let { activeTabId } = store.getState();
    if (firstIsPlaceholder) {
      firstIsPlaceholder = false;
      const open = openTabs(records.tabs);
      const recalled = recallActiveTab();
      if (open.length === 0) record({ kind: 'openTab', tab: first });
      else if (activeTabId === first.id) activeTabId = (open.find((tab) => tab.id === recalled) ?? open[0]!).id;
    }
    publish({ ready: true, storageProblem, activeTabId });
  });

  function record(change: Change): void {
    records = applyChange(records, change);
    sync.push(change);
  }

  function activeConnection(): TabFields {
    const { tabs, activeTabId } = store.getState();
    const connectionId = tabs.find((tab) => tab.id === activeTabId)?.connectionId;
    return connectionId === undefined ? {} : { connectionId };
  }

  function publish(patch: Partial<WorkspaceState> = {}): void {
    if (openTabs(records.tabs).length === 0)
      record({ kind: 'openTab', tab: newTab(randomId(), nextRevision(), activeConnection()) });
    const shown = store.getState();
    const tabs = reuse(shown.tabs, openTabs(records.tabs));
    const wanted = tabs.find((tab) => tab.id === (patch.activeTabId ?? shown.activeTabId));
    const active = wanted ?? tabs[shown.tabs.findIndex((tab) => tab.id === shown.activeTabId)] ?? tabs.at(-1)!;
    const next: WorkspaceState = {
      ...shown,
      ...patch,
      tabs,
      activeTabId: active.id,
      closedTabs: reuse(shown.closedTabs, closedTabs(records.tabs)),
      history: records.history,
      saved: reuse(shown.saved, records.saved),
    };
    if (next.activeTabId !== shown.activeTabId || next.ready !== shown.ready) rememberActiveTab(active.id);
    if (!shallow(shown, next)) setState(next);
  }

  function dispatch(change: Change, patch?: Partial<WorkspaceState>): void {
    record(change);
    publish(patch);
  }

  /** Finds a tab that is about to be changed. */
  function claimTab(id: string): StoredTab | undefined {
    if (id === first.id && firstIsPlaceholder) {
      firstIsPlaceholder = false;
      record({ kind: 'openTab', tab: first });
    }
    return records.tabs.find((tab) => tab.id === id);
  }

  function openTab(fields: StoredFields = {}): string {
    const tab = newTab(randomId(), nextRevision(), { ...activeConnection(), ...fields });
    dispatch({ kind: 'openTab', tab }, { activeTabId: tab.id });
    return tab.id;
  }

  function updateTab(id: string, patch: StoredFields): void {
    const before = records.tabs.find((tab) => tab.id === id);
    if (!before) return;
    const title = patch.title ?? (before.named ? before.title : '');
    const tab = newTab(id, before.revision, { ...before, ...patch, title });
    const fields = LABEL_FIELDS.filter((it) => tab[it] !== before[it]);
    if (tab.named && fields.includes('title')) fields.push('named');
    if (!sameContent(before, tab)) {
      tab.revision = nextRevision();
      fields.push(...CONTENT_FIELDS);
    }
    if (fields.length > 0 && claimTab(id)) dispatch({ kind: 'editTab', tab, fields, baseRevision: before.revision });
  }

  const findSaved = (id?: string): SavedQuery | undefined => records.saved.find((query) => query.id === id);

  return {
    ...store,
    load: () => (loading ??= sync.start()),
    flush: sync.flush,
    openTab,
    updateTab,
    closeTab(id) {
      if (claimTab(id)) dispatch({ kind: 'closeTab', id, at: Date.now() });
    },
    reopenClosedTab(id) {
      const tab = closedTabs(records.tabs).find((it) => id === undefined || it.id === id);
      if (tab) dispatch({ kind: 'editTab', tab, fields: [], baseRevision: tab.revision }, { activeTabId: tab.id });
    },
    activateTab: (id) => publish({ activeTabId: id }),
    moveTab(id, index) {
      if (claimTab(id)) dispatch({ kind: 'moveTab', id, index });
    },
    add({ tabs, closedTabs: closed, history, saved }) {
      for (const query of saved) record({ kind: 'saveQuery', query: { ...query, revision: nextRevision() } });
      const stored = ({ id, title, ...fields }: Tab): StoredTab =>
        newTab(id, nextRevision(), {
          ...fields,
          title: title === titleFromSql(fields.sql) ? '' : title,
          savedRevision: findSaved(fields.savedQueryId)?.revision,
        });
      for (const tab of tabs)
        record({ kind: 'openTab', tab: records.tabs.find(({ id }) => id === tab.id) ?? stored(tab) });
      // They count as closed long ago, so "Reopen closed tab" still means the user's own.
      closed.forEach((tab, at) => record({ kind: 'openTab', tab: { ...stored(tab), closedAt: closed.length - at } }));
      dispatch({ kind: 'importHistory', entries: history });
    },
    addHistory(entry, params = {}) {
      if (entry.sql.length > MAX_HISTORY_SQL_CHARACTERS) return;
      dispatch({ kind: 'addHistory', entry: { ...maskRun(entry, [params]), id: randomId() } });
    },
    deleteHistory: (id) => dispatch({ kind: 'deleteHistory', id }),
    clearHistory: () => dispatch({ kind: 'clearHistory', until: records.history[0]?.startedAt ?? 0 }),
    saveQuery(tabId, givenName) {
      const tab = claimTab(tabId);
      if (!tab) return;
      const name = givenName.trim() || tab.title;
      const linked = findSaved(tab.savedQueryId);
      const previous = linked?.name === name ? linked : undefined;
      const { sql, params, settings } = tab;
      const id = previous?.id ?? randomId();
      const query = { id, name, sql, params, settings, savedAt: Date.now(), revision: nextRevision() };
      dispatch({ kind: 'saveQuery', query, baseRevision: tab.savedRevision });
      updateTab(tabId, { title: name, savedQueryId: id, savedRevision: query.revision });
    },
    openSavedQuery(id) {
      const query = findSaved(id);
      if (!query) return;
      const tab = openTabs(records.tabs).find((it) => it.savedQueryId === id && sameContent(it, query));
      const { name: title, sql, params, settings } = query;
      if (tab) publish({ activeTabId: tab.id });
      else openTab({ title, sql, params, settings, savedQueryId: id, savedRevision: query.revision });
    },
    renameSavedQuery(id, givenName) {
      const query = findSaved(id);
      const name = givenName.trim();
      if (!query || !name) return;
      dispatch({ kind: 'renameSaved', id, name });
      for (const tab of openTabs(records.tabs)) {
        if (tab.savedQueryId === id && tab.title === query.name) updateTab(tab.id, { title: name });
      }
    },
    deleteSavedQuery(id) {
      const query = findSaved(id);
      if (query) dispatch({ kind: 'deleteSaved', id, baseRevision: query.revision });
    },
  };
}
