import { useState, type ReactNode } from 'react';
import { SqlText } from '@/components/reference/example-block';
import { useConnection } from '@/components/connections/connections';
import { Button } from '@/components/ui/button';
import { Dialog, DialogActions } from '@/components/ui/dialog';
import { Notice } from '@/components/ui/notice';
import type { Row } from '@/lib/engine/select';
import { HOST_COLUMN } from '@/lib/system/cluster';
import { explainProblem, type Problem } from '@/lib/system/problems';
import { killQuery } from '@/lib/system/views/kill';
import { ProblemNote } from '../problem-note';
import styles from './views.module.css';

const SHOWN_SQL_CHARACTERS = 5000;

interface KillDialogProps {
  /** Of system.processes. */
  row: Row;
  cluster?: string;
  onKilled?(): void;
  onClose(): void;
}

export function KillDialog({ row, cluster, onKilled, onClose }: KillDialogProps): ReactNode {
  const { engine, name } = useConnection();
  const [state, setState] = useState<'asking' | 'killing' | 'gone' | Problem>('asking');

  async function kill(): Promise<void> {
    setState('killing');
    try {
      if (!(await killQuery(engine, row.query_id!, cluster))) return setState('gone');
      onKilled?.();
      onClose();
    } catch (error) {
      setState(explainProblem(error));
    }
  }

  const server = row[HOST_COLUMN] ? `${row[HOST_COLUMN]} (${name})` : name;
  return (
    <Dialog
      open
      onOpenChange={onClose}
      title="Kill this query?"
      description={`It runs on ${server}${row.user ? ` as ${row.user}` : ''}. Its client gets an error, and rows that it has already written stay.`}
      widthPx={560}
    >
      <pre tabIndex={0} className={styles.killedSql}>
        <SqlText sql={row.query?.slice(0, SHOWN_SQL_CHARACTERS) ?? ''} />
      </pre>
      {state === 'gone' && <Notice tone="info">The query had already ended.</Notice>}
      {typeof state === 'object' && <ProblemNote problem={state} isFailedAction />}
      <DialogActions>
        <Button onClick={onClose}>{state === 'gone' ? 'Close' : 'Cancel'}</Button>
        <Button variant="danger" disabled={state === 'killing' || state === 'gone'} onClick={() => void kill()}>
          Kill query
        </Button>
      </DialogActions>
    </Dialog>
  );
}
