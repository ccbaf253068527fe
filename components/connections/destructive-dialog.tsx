import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Dialog, DialogActions } from '@/components/ui/dialog';
import type { Connection } from '@/lib/connections/connection';
import { plural } from '@/lib/format';
import { clip } from '@/lib/text/clip';
import { Swatch } from './connection-label';
import styles from './dialogs.module.css';

const MAX_SHOWN_CHARS = 1000;

interface DestructiveDialogProps {
  connection: Connection;
  statements: string[];
  onDone(confirmed: boolean): void;
}

export function DestructiveDialog({ connection, statements, onDone }: DestructiveDialogProps): ReactNode {
  return (
    <Dialog
      open
      onOpenChange={() => onDone(false)}
      title={`Run on ${connection.name}?`}
      description={`${plural(statements.length, 'statement')} may remove or change data for good. Nothing has run yet.`}
      widthPx={520}
    >
      <p className={styles.server}>
        <Swatch color={connection.color} />
        {connection.url}
      </p>
      <ul className={styles.statements} aria-label="Statements" tabIndex={0}>
        {statements.map((sql, index) => (
          <li key={index}>{clip(sql, MAX_SHOWN_CHARS)}</li>
        ))}
      </ul>
      <DialogActions>
        <Button autoFocus onClick={() => onDone(false)}>
          Cancel
        </Button>
        <Button variant="danger" onClick={() => onDone(true)}>
          Run anyway
        </Button>
      </DialogActions>
    </Dialog>
  );
}
