import { Bookmark, Ellipsis, Pencil, SearchX, Trash2 } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { IconButton } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { SearchField } from '@/components/ui/field';
import { Menu, type MenuItem } from '@/components/ui/menu';
import { NameDialog } from '@/components/workspace/name-dialog';
import { useWorkspace, workspace } from '@/components/workspace/workspace';
import type { SavedQuery } from '@/lib/workspace/records';
import { filterByWords } from '@/lib/workspace/search';
import type { SidebarActions } from './actions';
import { ConfirmDialog } from './confirm-dialog';
import styles from './query-list.module.css';
import { queryMenuItems } from './query-menu';
import { Moment, SqlExcerpt } from './query-summary';
import { RowList } from './row-list';
import layout from './sidebar.module.css';

const ROW_HEIGHT_PX = 48;

export function SavedView({ onInsert, onShowTab }: SidebarActions): ReactNode {
  const saved = useWorkspace((state) => state.saved);
  const [search, setSearch] = useState('');
  const [selectedId, setSelectedId] = useState<string>();
  const [renaming, setRenaming] = useState<SavedQuery>();
  const [deleting, setDeleting] = useState<SavedQuery>();
  const queries = useMemo(
    () =>
      filterByWords(saved, search, (it) => `${it.name} ${it.sql}`).toSorted((a, b) =>
        a.name.localeCompare(b.name, 'en', { numeric: true }),
      ),
    [saved, search],
  );
  const selected = queries.find((query) => query.id === selectedId);

  function open(query: SavedQuery): void {
    workspace.openSavedQuery(query.id);
    onShowTab?.();
  }

  const menuItems = (query: SavedQuery): MenuItem[] => [
    ...queryMenuItems(query.sql, () => open(query), onInsert),
    { label: 'Rename', icon: <Pencil />, shortcut: 'F2', onSelect: () => setRenaming(query) },
    'separator',
    { label: 'Delete', icon: <Trash2 />, shortcut: 'Delete', danger: true, onSelect: () => setDeleting(query) },
  ];

  return (
    <>
      <div className={layout.toolbar}>
        <SearchField label="Search saved queries" value={search} onChange={(event) => setSearch(event.target.value)} />
        <Menu align="end" items={selected ? menuItems(selected) : []}>
          <IconButton label="Actions for the selected query" disabled={!selected}>
            <Ellipsis />
          </IconButton>
        </Menu>
      </div>
      {saved.length === 0 ? (
        <EmptyState icon={<Bookmark />} title="No saved queries">
          Save a tab under a name to find it here.
        </EmptyState>
      ) : queries.length === 0 ? (
        <EmptyState icon={<SearchX />} title="No matches">
          No saved query holds all of those words.
        </EmptyState>
      ) : (
        <RowList
          role="listbox"
          label="Saved queries"
          rows={queries}
          rowHeightPx={ROW_HEIGHT_PX}
          keyOf={(query) => query.id}
          selectedKey={selectedId}
          onSelect={setSelectedId}
          keyActions={{ Enter: open, F2: setRenaming, Delete: setDeleting }}
          menuItems={menuItems}
          rowProps={(query) => ({
            className: styles.entry,
            onClick: () => open(query),
            children: (
              <>
                <span className={styles.line}>
                  <span className={styles.name}>{query.name}</span>
                  <Moment at={query.savedAt} />
                </span>
                <SqlExcerpt sql={query.sql} />
              </>
            ),
          })}
        />
      )}
      {renaming && (
        <NameDialog
          title="Rename query"
          initialName={renaming.name}
          actionFor={() => 'Rename'}
          onSubmit={(name) => workspace.renameSavedQuery(renaming.id, name)}
          onClose={() => setRenaming(undefined)}
        />
      )}
      {deleting && (
        <ConfirmDialog
          title="Delete this saved query?"
          description={`“${deleting.name}” is deleted for good. A tab that shows it keeps its text.`}
          action="Delete"
          onConfirm={() => workspace.deleteSavedQuery(deleting.id)}
          onClose={() => setDeleting(undefined)}
        />
      )}
    </>
  );
}
