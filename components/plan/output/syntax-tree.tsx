import { ChevronDown, ChevronRight, ChevronsDownUp, ChevronsUpDown, SearchX } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { RowList } from '@/components/sidebar/row-list';
import { IconButton } from '@/components/ui/button';
import { copyText } from '@/components/ui/clipboard';
import { EmptyState } from '@/components/ui/empty-state';
import { SearchField } from '@/components/ui/field';
import type { SyntaxNode } from '@/lib/plan/model';
import { listSyntaxRows, searchSyntaxRows, withoutCollapsed, type SyntaxRow } from '@/lib/plan/syntax-rows';
import { OutputFrame } from './output-frame';
import styles from './output.module.css';

const ROW_HEIGHT_PX = 22;
const INDENT_PX = 14;

const keyOf = (row: SyntaxRow): string => String(row.id);

/** EXPLAIN AST or QUERY TREE. */
export function SyntaxTree({ title, roots }: { title: string; roots: SyntaxNode[] }): ReactNode {
  const [search, setSearch] = useState('');
  const [collapsed, setCollapsed] = useState(new Set<number>());
  const [selectedKey, setSelectedKey] = useState<string>();
  const all = useMemo(() => listSyntaxRows(roots), [roots]);
  const found = useMemo(() => searchSyntaxRows(all, search), [all, search]);
  const rows = useMemo(() => withoutCollapsed(found, collapsed), [found, collapsed]);
  const selected = selectedKey === undefined ? undefined : all[Number(selectedKey)];

  const isOpen = (row: SyntaxRow): boolean => row.childCount > 0 && !collapsed.has(row.id);
  function toggle({ id, childCount }: SyntaxRow): void {
    const next = new Set(collapsed);
    if (!next.delete(id) && childCount > 0) next.add(id);
    setCollapsed(next);
  }

  const controls = (
    <>
      <SearchField
        label="Search the tree"
        value={search}
        onChange={(event) => {
          setSearch(event.target.value);
          setCollapsed(new Set());
        }}
      />
      <IconButton size="sm" label="Expand all" onClick={() => setCollapsed(new Set())}>
        <ChevronsUpDown />
      </IconButton>
      <IconButton
        size="sm"
        label="Collapse all"
        onClick={() => setCollapsed(new Set(all.filter((row) => row.childCount > 0).map((row) => row.id)))}
      >
        <ChevronsDownUp />
      </IconButton>
    </>
  );
  return (
    <OutputFrame title={title} controls={controls}>
      {rows.length === 0 ? (
        <EmptyState icon={<SearchX />} title="No node matches" />
      ) : (
        <RowList
          role="tree"
          label={title}
          rows={rows}
          rowHeightPx={ROW_HEIGHT_PX}
          keyOf={keyOf}
          selectedKey={selectedKey}
          onSelect={setSelectedKey}
          menuItems={(row) => [{ label: 'Copy', onSelect: () => void copyText(row.label) }]}
          keyActions={{
            Enter: toggle,
            ArrowRight: (row, select) => {
              const next = rows[rows.indexOf(row) + 1];
              if (!isOpen(row)) toggle(row);
              else if (next?.parent === row) select(keyOf(next));
            },
            ArrowLeft: (row, select) => (isOpen(row) ? toggle(row) : row.parent && select(keyOf(row.parent))),
          }}
          rowProps={(row) => ({
            className: styles.node,
            style: { paddingLeft: `min(${row.depth * INDENT_PX + 4}px, 70%)` },
            'aria-level': row.depth + 1,
            'aria-posinset': row.position,
            'aria-setsize': row.parent?.childCount ?? roots.length,
            'aria-expanded': row.childCount > 0 ? isOpen(row) : undefined,
            onClick: () => toggle(row),
            children: (
              <>
                {row.childCount === 0 ? <i /> : isOpen(row) ? <ChevronDown /> : <ChevronRight />}
                <NodeLabel label={row.label} search={search} />
              </>
            ),
          })}
        />
      )}
      {/* A row cuts a long line short. */}
      {selected && <code className={styles.whole}>{selected.label}</code>}
    </OutputFrame>
  );
}

function NodeLabel({ label, search }: { label: string; search: string }): ReactNode {
  const at = search ? label.toLowerCase().indexOf(search.toLowerCase()) : -1;
  if (at >= 0) {
    return (
      <code>
        {label.slice(0, at)}
        <mark>{label.slice(at, at + search.length)}</mark>
        {label.slice(at + search.length)}
      </code>
    );
  }
  const kind = /^[A-Z]\w*(?: [A-Z]{2,}\b(?= |$))*/.exec(label)?.[0] ?? '';
  return (
    <code>
      <b>{kind}</b>
      {label.slice(kind.length)}
    </code>
  );
}
