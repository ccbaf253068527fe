/** The small pieces that examples and exercises share. */
import { Square } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { LiveResult } from '@/components/live/live-result';
import { SqlText } from '@/components/reference/example-block';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { Spinner } from '@/components/ui/spinner';
import { errorMessage } from '@/lib/engine/errors';
import { toResult, type Rows } from '@/lib/learn/tables';
import styles from './card.module.css';
import type { Job } from './use-job';

export function Labelled({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div role="group" aria-label={label} className={styles.labelled}>
      <div className={styles.label}>{label}</div>
      {children}
    </div>
  );
}

export function SqlBlock({ label, sql }: { label: string; sql: string }): ReactNode {
  return (
    <Labelled label={label}>
      <pre className={styles.sql}>
        <SqlText sql={sql} />
      </pre>
    </Labelled>
  );
}

/** `only` picks rows by position. */
export function RowsGrid({ rows, only }: { rows: Rows; only?: number[] }): ReactNode {
  const result = useMemo(() => toResult(rows, only), [rows, only]);
  return <LiveResult sql={rows.sql} result={result} maxRows={8} />;
}

export function StopButton({ job }: { job: Job<unknown> }): ReactNode {
  if (!job.isRunning) return null;
  return (
    <span className={styles.running}>
      <Spinner />
      Running…
      <Button size="sm" onClick={job.stop}>
        <Square />
        Stop
      </Button>
    </span>
  );
}

export function JobError({ job }: { job: Job<unknown> }): ReactNode {
  if (!job.error) return null;
  return (
    <Notice tone="error">
      <div className={styles.error}>{errorMessage(job.error)}</div>
    </Notice>
  );
}
