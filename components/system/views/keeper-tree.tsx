import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { CopyButton } from '@/components/ui/copy-button';
import type { Row } from '@/lib/engine/select';
import { formatCount, plural } from '@/lib/format';
import { selectForView } from '@/lib/system/views/read';
import { keeperChildrenSql, MAX_KEEPER_CHILDREN } from '@/lib/system/views/replication';
import { ProblemNote } from '../problem-note';
import { useLoad } from '../use-query';
import styles from './keeper-tree.module.css';

/** `rows` are the root's children. A node's own are read when it is opened. */
export function KeeperTree({ rows }: { rows: Row[] }): ReactNode {
  return (
    <div className={styles.tree}>
      <Nodes parent="" rows={rows} />
    </div>
  );
}

function Nodes({ parent, rows }: { parent: string; rows: Row[] }): ReactNode {
  return (
    <ul aria-label={parent || '/'}>
      {rows.slice(0, MAX_KEEPER_CHILDREN).map((row) => (
        <Node key={row.name} path={`${parent}/${row.name}`} row={row} />
      ))}
      {rows.length > MAX_KEEPER_CHILDREN && (
        <li className={styles.note}>Only the first {formatCount(MAX_KEEPER_CHILDREN)} are shown.</li>
      )}
    </ul>
  );
}

function Node({ path, row }: { path: string; row: Row }): ReactNode {
  const [open, setOpen] = useState(false);
  const childCount = Number(row.numChildren);
  const sql = open && childCount > 0 ? keeperChildrenSql(path) : undefined;
  const { data, problem, refresh } = useLoad(sql, (engine, signal) => selectForView(engine, sql!, signal));
  return (
    <li>
      <button
        type="button"
        className={styles.node}
        aria-expanded={open}
        onClick={() => setOpen(!open)}
        onKeyDown={({ key }) => (key === 'ArrowRight' || key === 'ArrowLeft') && setOpen(key === 'ArrowRight')}
      >
        <ChevronRight />
        {row.name}
        {childCount > 0 && <span>{plural(childCount, 'child', 'children')}</span>}
        {!open && <code>{row.value}</code>}
      </button>
      {open && (
        <div className={styles.inside}>
          <p className={styles.note}>
            {path}, changed {row.mtime}
            <CopyButton label="Copy the path" text={path} />
          </p>
          {row.value && <pre>{row.value}</pre>}
          {problem && <ProblemNote problem={problem} onRetry={refresh} />}
          {data ? <Nodes parent={path} rows={data.rows} /> : sql && !problem && <p className={styles.note}>Loading…</p>}
        </div>
      )}
    </li>
  );
}
