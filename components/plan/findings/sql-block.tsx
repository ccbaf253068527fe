import { SquareArrowOutUpRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { CopyButton } from '@/components/ui/copy-button';
import { workspace } from '@/components/workspace/workspace';
import { highlight } from '@/lib/sql/highlight';
import styles from './findings.module.css';

interface SqlBlockProps {
  label: string;
  sql: string;
  /** Offers a new tab with the SQL in it, which is not run. */
  canOpen: boolean;
  onOpened?(): void;
}

export function SqlBlock({ label, sql, canOpen, onOpened }: SqlBlockProps): ReactNode {
  const spans = highlight(sql);
  function open(): void {
    onOpened?.();
    workspace.openTab({ sql });
  }
  return (
    <figure className={styles.sql} aria-label={label}>
      <figcaption>
        <span>{label}</span>
        {canOpen && (
          <Button variant="ghost" size="sm" onClick={open}>
            <SquareArrowOutUpRight /> Open in a new tab
          </Button>
        )}
        <CopyButton label="Copy SQL" text={sql} />
      </figcaption>
      <pre>
        {spans.map(({ start, style }, index) => (
          <span key={start} style={style && { color: `var(--sql-${style})` }}>
            {sql.slice(start, spans[index + 1]?.start)}
          </span>
        ))}
      </pre>
    </figure>
  );
}
