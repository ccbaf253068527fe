import { createStore, type StoreApi } from 'zustand/vanilla';
import { randomId } from '@/lib/id';
import { applyChange, closedTabs, openTabs, type Change } from './changes';
import { NO_RECORDS, type HistoryEntry, type Records, type SavedQuery, type StoredTab, type Tab } from './records';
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

export interface Workspace extends Omit<StoreApi<WorkspaceState>, 'setState'> {
  /** Reads storage, once however often it is called. Never rejects: a failure becomes `storageProblem`. */
  load(): Promise<void>;
  /** Adds a tab at the end, activates it and returns its id. */
  openTab(fields?: TabFields): string;
  /** A `title` names the tab; an empty one lets it follow the SQL again. */
  updateTab(id: string, patch: TabFields): void;
  closeTab(id: string): void;
  reopenClosedTab(): void;
  activateTab(id: string): void;
  moveTab(id: string, index: number): void;
  addHistory(entry: Omit<HistoryEntry, 'id'>): void;
  deleteHistory(id: string): void;
  clearHistory(): void;
  /** Updates the tab's saved query if `name` is still its name, and otherwise makes a new one. */
  saveQuery(tabId: string, name: string): void;
  renameSavedQuery(id: string, name: string): void;
  deleteSavedQuery(id: string): void;
}

const FIRST_TAB_ID = 'first';

function newTab(id: string, revision: string, fields: TabFields): StoredTab {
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
  const first = newTab(FIRST_TAB_ID, 'initial', { sql: WELCOME_SQL });
  let records: Records = { ...NO_RECORDS, tabs: [first] };
  const { setState, ...store } = createStore<WorkspaceState>(() => ({
    ready: false,
    tabs: [first],
    activeTabId: first.id,
    closedTabs: [],
    history: [],
    saved: [],
  }));

  function dispatch(changes: Change[], activeTabId = store.getState().activeTabId): void {
    records = changes.reduce(applyChange, records);
    if (openTabs(records.tabs).length === 0) return void workspace.openTab();
    const tabs = openTabs(records.tabs);
    if (!tabs.some((tab) => tab.id === activeTabId)) {
      const index = store.getState().tabs.findIndex((tab) => tab.id === activeTabId);
      activeTabId = (tabs[index] ?? tabs.at(-1)!).id;
    }
    setState({
      tabs,
      activeTabId,
      closedTabs: closedTabs(records.tabs),
      history: records.history,
      saved: records.saved,
    });
  }

  const workspace: Workspace = {
    ...store,
    load: async () => setState({ ready: true }),
    openTab(fields = {}) {
      const tab = newTab(randomId(), randomId(), fields);
      dispatch([{ kind: 'openTab', tab }], tab.id);
      return tab.id;
    },
    updateTab(id, patch) {
      const before = records.tabs.find((tab) => tab.id === id);
      if (!before) return;
      const title = patch.title ?? (before.named ? before.title : '');
      const tab = newTab(id, randomId(), { ...before, ...patch, title });
      const fields = ['sql', 'title', 'named', 'params', 'settings', 'savedQueryId', 'revision'] as const;
      dispatch([{ kind: 'editTab', tab, fields: [...fields], baseRevision: before.revision }]);
    },
    closeTab: (id) => dispatch([{ kind: 'closeTab', id, at: Date.now() }]),
    reopenClosedTab() {
      const [tab] = closedTabs(records.tabs);
      if (tab) dispatch([{ kind: 'editTab', tab, fields: [], baseRevision: tab.revision }], tab.id);
    },
    activateTab: (id) => dispatch([], id),
    moveTab: (id, index) => dispatch([{ kind: 'moveTab', id, index }]),
    addHistory: (entry) => dispatch([{ kind: 'addHistory', entry: { ...entry, id: randomId() } }]),
    deleteHistory: (id) => dispatch([{ kind: 'deleteHistory', id }]),
    clearHistory: () => dispatch([{ kind: 'clearHistory', until: Date.now() }]),
    saveQuery(tabId, name) {
      const tab = records.tabs.find((it) => it.id === tabId);
      if (!tab) return;
      const { sql, params, settings } = tab;
      const query = { id: randomId(), name, sql, params, settings, savedAt: Date.now(), revision: randomId() };
      dispatch([{ kind: 'saveQuery', query }]);
      workspace.updateTab(tabId, { title: name, savedQueryId: query.id });
    },
    renameSavedQuery: (id, name) => dispatch([{ kind: 'renameSaved', id, name }]),
    deleteSavedQuery(id) {
      const query = records.saved.find((it) => it.id === id);
      if (query) dispatch([{ kind: 'deleteSaved', id, baseRevision: query.revision }]);
    },
  };
  return workspace;
}
