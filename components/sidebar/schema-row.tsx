import { BookA, ChevronRight, CircleAlert, Database, KeyRound, ScanEye, Table2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '@/components/ui/button';
import { cx } from '@/components/ui/cx';
import { Spinner } from '@/components/ui/spinner';
import type { TreeNode, TreeRow } from '@/lib/catalog/tree';
import { formatCompact, plural } from '@/lib/format';
import type { NodeAction } from './schema-actions';
import styles from './schema.module.css';

/** What a screen reader says for a row. */
export function nodeLabel(node: TreeNode): string {
  switch (node.kind) {
    case 'database':
      return node.database.name;
    case 'table':
      return node.table.rows === undefined ? node.table.name : `${node.table.name}, ${plural(node.table.rows, 'row')}`;
    case 'column':
      return `${node.column.name}, ${node.column.type}${node.column.inSortingKey ? ', in the sorting key' : ''}`;
    case 'note':
      return node.text;
  }
}

function parts(node: TreeNode): { icon: ReactNode; name: string; aside?: string } {
  switch (node.kind) {
    case 'database':
      return {
        icon: <Database />,
        name: node.database.name,
        aside: node.database.isSystem ? '' : node.database.comment,
      };
    case 'table': {
      const { name, engine, rows } = node.table;
      const icon = engine.endsWith('View') ? <ScanEye /> : engine === 'Dictionary' ? <BookA /> : <Table2 />;
      return { icon, name, aside: rows === undefined ? '' : formatCompact(rows) };
    }
    case 'column':
      return { icon: node.column.inSortingKey && <KeyRound />, name: node.column.name, aside: node.column.type };
    case 'note':
      return { icon: { loading: <Spinner />, error: <CircleAlert />, empty: null }[node.tone], name: node.text };
  }
}

export function SchemaRow({
  row,
  search,
  actions,
}: {
  row: TreeRow;
  search: string;
  actions: NodeAction[];
}): ReactNode {
  const { icon, name, aside } = parts(row);
  const at = search && row.kind !== 'note' ? name.toLowerCase().indexOf(search.toLowerCase()) : -1;
  return (
    <>
      <span className={cx(styles.twisty, row.expanded && styles.open)}>
        {row.expanded !== undefined && <ChevronRight />}
      </span>
      <span className={styles.icon}>{icon}</span>
      <span className={styles.name}>
        {at < 0 ? (
          name
        ) : (
          <>
            {name.slice(0, at)}
            <mark>{name.slice(at, at + search.length)}</mark>
            {name.slice(at + search.length)}
          </>
        )}
      </span>
      <span className={styles.aside}>{aside}</span>
      <span
        className={styles.actions}
        onClick={(event) => event.stopPropagation()}
        onDoubleClick={(event) => event.stopPropagation()}
      >
        {actions
          .filter((action) => action.onRow)
          .map(({ label, icon, shortcut, onSelect }) => (
            <IconButton key={label} size="sm" tabIndex={-1} label={label} shortcut={shortcut} onClick={onSelect}>
              {icon}
            </IconButton>
          ))}
      </span>
    </>
  );
}
