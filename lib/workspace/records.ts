/** What a workspace holds. These shapes are a stored format: see docs/workspace.md before changing one. */

export interface Tab {
  id: string;
  /** Always fit to show. It follows the SQL until the user names the tab. */
  title: string;
  sql: string;
  params: Record<string, string>;
  settings: Record<string, string>;
  savedQueryId?: string;
}

export interface StoredTab extends Tab {
  /** Whether the user chose the title. */
  named: boolean;
  /** Open tabs are shown in rising order of this. */
  position: number;
  /** Changes with every edit of the SQL, so that a window can tell whether it edited the latest text. */
  revision: string;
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
}

export interface SavedQuery {
  id: string;
  name: string;
  sql: string;
  params: Record<string, string>;
  settings: Record<string, string>;
  /** Milliseconds since the epoch. */
  savedAt: number;
  /** Changes with every save. */
  revision: string;
}

export interface Records {
  /** Open and closed. */
  tabs: StoredTab[];
  /** Newest first. */
  history: HistoryEntry[];
  saved: SavedQuery[];
}

export const NO_RECORDS: Records = { tabs: [], history: [], saved: [] };
