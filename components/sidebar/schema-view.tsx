import { CircleAlert, Database, RefreshCw, SearchX } from 'lucide-react';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { useGoTo } from '@/components/shell/site-link';
import { Button, IconButton } from '@/components/ui/button';
import { cx } from '@/components/ui/cx';
import { EmptyState } from '@/components/ui/empty-state';
import { SearchField } from '@/components/ui/field';
import { Spinner } from '@/components/ui/spinner';
import { MAX_MATCHES } from '@/lib/catalog/queries';
import { treeRows, type Expansion, type TreeRow } from '@/lib/catalog/tree';
import type { SidebarActions } from './actions';
import { catalog, useCatalogVersion } from './catalog';
import { RowList } from './row-list';
import { nodeActions } from './schema-actions';
import { SchemaDetails } from './schema-details';
import { nodeLabel, SchemaRow } from './schema-row';
import styles from './schema.module.css';
import layout from './sidebar.module.css';

const ROW_HEIGHT_PX = 26;
const INDENT_PX = 12;
const SEARCH_AFTER_MS = 150;

export function SchemaView(actions: SidebarActions): ReactNode {
  const version = useCatalogVersion();
  const goTo = useGoTo();
  const [typed, setTyped] = useState('');
  const [search, setSearch] = useState('');
  const [selectedKey, setSelectedKey] = useState<string>();
  // A search has folds of its own, so that clearing it brings back the tree as it was.
  const [treeFolds, setTreeFolds] = useState<Expansion>(new Map());
  const [searchFolds, setSearchFolds] = useState<Expansion>(new Map());
  const [folds, setFolds] = search ? [searchFolds, setSearchFolds] : [treeFolds, setTreeFolds];

  useEffect(() => {
    const timer = setTimeout(
      () => {
        setSearch(typed.trim());
        setSearchFolds(new Map());
      },
      typed ? SEARCH_AFTER_MS : 0,
    );
    return () => clearTimeout(timer);
  }, [typed]);

  const { rows, databases, matches } = useMemo(() => {
    if (version === undefined) return { rows: [] as TreeRow[] };
    const matches = search ? catalog.search(search) : undefined;
    return { rows: treeRows(catalog, folds, matches?.value), databases: catalog.databases(), matches };
  }, [version, search, folds]);

  const loading = !databases || databases.loading || matches?.loading;
  const error = databases?.error ?? matches?.error;
  const selected = rows.find((row) => row.key === selectedKey);

  function toggle(row: TreeRow): void {
    if (row.expanded !== undefined) setFolds(new Map(folds).set(row.key, !row.expanded));
  }

  function applyShortcut(shortcut: string, row: TreeRow): void {
    nodeActions(row, actions, goTo)
      .find((action) => action.shortcut === shortcut)
      ?.onSelect();
  }

  function content(): ReactNode {
    if (error !== undefined) {
      return (
        <EmptyState
          icon={<CircleAlert />}
          title="Could not read the schema"
          actions={<Button onClick={catalog.invalidate}>Try again</Button>}
        >
          {error}
        </EmptyState>
      );
    }
    if (rows.length === 0) {
      if (loading) return <EmptyState icon={<Spinner />} title={search ? 'Searching' : 'Reading the schema'} />;
      if (!search)
        return (
          <EmptyState icon={<Database />} title="No databases">
            This user can see none.
          </EmptyState>
        );
      return (
        <EmptyState icon={<SearchX />} title="No matches">
          No table or column has that in its name.
        </EmptyState>
      );
    }
    return (
      <RowList
        role="tree"
        label="Schema"
        rows={rows}
        rowHeightPx={ROW_HEIGHT_PX}
        keyOf={(row) => row.key}
        selectedKey={selectedKey}
        onSelect={setSelectedKey}
        keyActions={{
          ' ': toggle,
          ArrowLeft: (row, select) => (row.expanded ? toggle(row) : select(row.parentKey ?? row.key)),
          ArrowRight: (row, select) => (row.expanded ? select(rows[rows.indexOf(row) + 1]!.key) : toggle(row)),
          Enter: (row) => applyShortcut('Enter', row),
          'Shift+Enter': (row) => applyShortcut('Shift+Enter', row),
        }}
        menuItems={(row) => nodeActions(row, actions, goTo)}
        rowProps={(row) => ({
          'aria-label': nodeLabel(row),
          'aria-level': row.level,
          'aria-posinset': row.position,
          'aria-setsize': row.siblings,
          'aria-expanded': row.expanded,
          className: cx(styles.row, styles[row.kind], row.kind === 'note' && row.tone === 'error' && styles.error),
          style: { paddingLeft: (row.level - 1) * INDENT_PX },
          onClick: () => toggle(row),
          onDoubleClick: () => row.kind === 'column' && applyShortcut('Enter', row),
          children: (
            <SchemaRow row={row} search={search.split('.').at(-1)!} actions={nodeActions(row, actions, goTo)} />
          ),
        })}
      />
    );
  }

  return (
    <>
      <div className={layout.toolbar}>
        <SearchField
          label="Search tables and columns"
          placeholder="Tables and columns"
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
        <IconButton label="Refresh schema" onClick={catalog.invalidate}>
          {loading && rows.length > 0 ? <Spinner /> : <RefreshCw />}
        </IconButton>
      </div>
      {content()}
      {matches?.value?.truncated && (
        <div className={layout.footnote}>Only the first {MAX_MATCHES} matches are shown.</div>
      )}
      {selected && error === undefined && <SchemaDetails node={selected} />}
    </>
  );
}
