import { Check, CircleStop, CircleX, History, SearchX, Trash2 } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { ConnectionLabel } from '@/components/connections/connection-label';
import { IconButton } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { SearchField } from '@/components/ui/field';
import { useWorkspace, workspace } from '@/components/workspace/workspace';
import { formatDuration, plural } from '@/lib/format';
import type { HistoryEntry } from '@/lib/workspace/records';
import { filterByWords } from '@/lib/workspace/search';
import type { SidebarActions } from './actions';
import { ConfirmDialog } from './confirm-dialog';
import styles from './query-list.module.css';
import { queryMenuItems } from './query-menu';
import { Moment, SqlExcerpt } from './query-summary';
import { RowList } from './row-list';
import layout from './sidebar.module.css';

const ROW_HEIGHT_PX = 48;
const OUTCOMES = {
  ok: { Icon: Check, label: 'Succeeded' },
  error: { Icon: CircleX, label: 'Failed' },
  stopped: { Icon: CircleStop, label: 'Stopped' },
};

export function HistoryView({ onInsert, onOpen, onShowTab }: SidebarActions): ReactNode {
  const history = useWorkspace((state) => state.history);
  const [search, setSearch] = useState('');
  const [selectedId, setSelectedId] = useState<string>();
  const [clearing, setClearing] = useState(false);
  const entries = useMemo(
    () =>
      filterByWords(
        history,
        search,
        (it) => `${it.sql} ${it.error ?? ''} ${OUTCOMES[it.outcome].label} ${it.connectionName ?? ''}`,
      ),
    [history, search],
  );

  function open({ sql, connectionId }: HistoryEntry): void {
    const tab = workspace.getState().tabs.find((it) => it.sql === sql && it.connectionId === connectionId);
    if (!tab) return onOpen({ title: '', sql, run: false, connectionId });
    workspace.activateTab(tab.id);
    onShowTab?.();
  }

  function remove(entry: HistoryEntry): void {
    const index = entries.indexOf(entry);
    setSelectedId((entries[index + 1] ?? entries[index - 1])?.id);
    workspace.deleteHistory(entry.id);
  }

  return (
    <>
      <div className={layout.toolbar}>
        <SearchField label="Search history" value={search} onChange={(event) => setSearch(event.target.value)} />
        <IconButton label="Clear history" disabled={history.length === 0} onClick={() => setClearing(true)}>
          <Trash2 />
        </IconButton>
      </div>
      {history.length === 0 ? (
        <EmptyState icon={<History />} title="No history yet">
          Each query that you run is listed here.
        </EmptyState>
      ) : entries.length === 0 ? (
        <EmptyState icon={<SearchX />} title="No matches">
          No query or error holds all of those words.
        </EmptyState>
      ) : (
        <RowList
          role="listbox"
          label="History"
          rows={entries}
          rowHeightPx={ROW_HEIGHT_PX}
          keyOf={(entry) => entry.id}
          selectedKey={selectedId}
          onSelect={setSelectedId}
          keyActions={{ Enter: open, Delete: remove }}
          menuItems={(entry) => [
            ...queryMenuItems(entry.sql, () => open(entry), onInsert),
            'separator',
            { label: 'Delete', icon: <Trash2 />, shortcut: 'Delete', danger: true, onSelect: () => remove(entry) },
          ]}
          rowProps={(entry) => ({
            className: styles.entry,
            onClick: () => open(entry),
            children: <Entry entry={entry} />,
          })}
        />
      )}
      {clearing && (
        <ConfirmDialog
          title="Clear the history?"
          description={`This deletes ${plural(history.length, 'entry', 'entries')} for good. Tabs and saved queries stay.`}
          action="Clear"
          onConfirm={workspace.clearHistory}
          onClose={() => setClearing(false)}
        />
      )}
    </>
  );
}

function Entry({ entry }: { entry: HistoryEntry }): ReactNode {
  const { Icon, label } = OUTCOMES[entry.outcome];
  const rows = entry.rows !== undefined && plural(entry.rows, 'row');
  const facts = [entry.outcome !== 'ok' && label, formatDuration(entry.elapsedMs), entry.error ?? rows];
  return (
    <>
      <SqlExcerpt sql={entry.sql} />
      <span className={styles.line}>
        <Icon className={styles[entry.outcome]} />
        <ConnectionLabel id={entry.connectionId} deletedName={entry.connectionName} />
        <span className={styles.text} title={entry.error}>
          {facts.filter(Boolean).join(' · ')}
        </span>
        <Moment at={entry.startedAt} />
      </span>
    </>
  );
}
