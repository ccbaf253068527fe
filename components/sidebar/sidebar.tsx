import { useState, type ReactNode } from 'react';
import { WhenEngineStarted } from '@/components/browser-engine/start-panel';
import { Segmented } from '@/components/ui/segmented';
import type { SidebarActions } from './actions';
import { HistoryView } from './history-view';
import { SavedView } from './saved-view';
import { SchemaView } from './schema-view';
import styles from './sidebar.module.css';

const VIEWS = [
  { value: 'schema', label: 'Schema' },
  { value: 'history', label: 'History' },
  { value: 'saved', label: 'Saved' },
] as const;

export function Sidebar(actions: SidebarActions): ReactNode {
  const [view, setView] = useState<(typeof VIEWS)[number]['value']>('schema');
  return (
    <div className={styles.sidebar}>
      <div className={styles.header}>
        <Segmented label="Sidebar view" value={view} onChange={(next) => setView(next)} options={VIEWS} />
      </div>
      <div className={styles.views}>
        {/* The tree stays laid out, so that it keeps its search, folds and scroll position. */}
        <div className={styles.view} style={{ visibility: view === 'schema' ? undefined : 'hidden' }}>
          <WhenEngineStarted>
            <SchemaView {...actions} />
          </WhenEngineStarted>
        </div>
        {view !== 'schema' && (
          <div className={styles.view}>
            {view === 'history' ? <HistoryView {...actions} /> : <SavedView {...actions} />}
          </div>
        )}
      </div>
    </div>
  );
}
