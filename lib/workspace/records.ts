/** What a workspace holds. These shapes are a stored format: see docs/workspace.md before changing one. */
import { shallow } from 'zustand/vanilla/shallow';

export interface Tab {
  id: string;
  /** Always fit to show. It follows the SQL until the user names the tab. */
  title: string;
  sql: string;
  params: Record<string, string>;
  settings: Record<string, string>;
  savedQueryId?: string;
  /** Absent for the local engine. */
  connectionId?: string;
}

export interface StoredTab extends Tab {
  /** Whether the user chose the title. */
  named: boolean;
  /** Open tabs are shown in rising order of this. */
  position: number;
  /** `<window>-<count>`, new with every edit of the content: it tells whether an edit was made on the latest text. */
  revision: string;
  /** The revision of the saved query that this tab was opened from, or last saved as. */
  savedRevision?: string;
  /** Milliseconds since the epoch. Only a closed tab has it. */
  closedAt?: number;
}

export interface HistoryEntry {
  id: string;
  sql: string;
  /** Milliseconds since the epoch. */
  startedAt: number;
  elapsedMs: number;
  outcome: 'ok' | 'error' | 'stopped';
  rows?: number;
  error?: string;
  /** Both absent for the local engine. The name is for when the connection has been deleted. */
  connectionId?: string;
  connectionName?: string;
}

export interface SavedQuery {
  id: string;
  name: string;
  sql: string;
  params: Record<string, string>;
  settings: Record<string, string>;
  /** Milliseconds since the epoch. */
  savedAt: number;
  /** As in a tab; new with every save. */
  revision: string;
}

export interface Records {
  /** Open and closed. */
  tabs: StoredTab[];
  /** Newest first. */
  history: HistoryEntry[];
  saved: SavedQuery[];
}

/** The version of the database, and of the journal. */
export const FORMAT_VERSION = 1;

export const NO_RECORDS: Records = { tabs: [], history: [], saved: [] };

type Content = Pick<Tab, 'sql' | 'params' | 'settings'>;

/** Whether two tabs or saved queries would run alike. */
export function sameContent(a: Content, b: Content): boolean {
  return a.sql === b.sql && shallow(a.params, b.params) && shallow(a.settings, b.settings);
}
