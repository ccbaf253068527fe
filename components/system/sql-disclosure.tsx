import { ChevronRight, SquareTerminal } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useGoTo } from '@/components/shell/site-link';
import { currentConnection, storedId } from '@/components/connections/connections';
import { SqlText } from '@/components/reference/example-block';
import { Button } from '@/components/ui/button';
import { CopyButton } from '@/components/ui/copy-button';
import { workspace } from '@/components/workspace/workspace';
import styles from './sql-disclosure.module.css';

/** Gives a function that opens SQL in a new workbench tab on the same connection, and runs nothing. */
export function useOpenAsQuery(): (sql: string, title?: string) => Promise<void> {
  const goTo = useGoTo();
  return async (sql, title) => {
    await workspace.load();
    workspace.openTab({ sql, title, connectionId: storedId(currentConnection()) });
    goTo('/');
  };
}

/** The SQL behind a view: one line of it, or all once unfolded. `title` names the tab that it opens in. */
export function SqlDisclosure({ sql, title }: { sql: string; title?: string }): ReactNode {
  const [open, setOpen] = useState(false);
  const openAsQuery = useOpenAsQuery();
  return (
    <div className={styles.disclosure}>
      <div className={styles.bar}>
        <button
          type="button"
          className={styles.toggle}
          aria-label="SQL"
          aria-expanded={open}
          onClick={() => setOpen(!open)}
        >
          <ChevronRight />
          SQL
          {!open && <code>{sql}</code>}
        </button>
        <CopyButton label="Copy the SQL" text={sql} />
        <Button variant="ghost" size="sm" onClick={() => void openAsQuery(sql, title)}>
          <SquareTerminal />
          Open as query
        </Button>
      </div>
      {open && (
        <pre tabIndex={0} className={styles.sql}>
          <SqlText sql={sql} />
        </pre>
      )}
    </div>
  );
}
