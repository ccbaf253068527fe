import { useEffect, useState, type ReactNode } from 'react';
import { Spinner } from '@/components/ui/spinner';
import { formatBytes, formatCompact, formatDuration, plural } from '@/lib/format';
import type { StatementRun } from '@/lib/run/run-script';
import styles from './output.module.css';

const TICK_MS = 100;

/** One line of figures for a statement, live while it runs. */
export function RunStatus({ run }: { run: StatementRun }): ReactNode {
  const running = run.status === 'running';
  const [now, setNow] = useState(0);
  useEffect(() => {
    if (!running) return;
    const timer = setInterval(() => setNow(Date.now()), TICK_MS);
    return () => clearInterval(timer);
  }, [running]);
  if (run.startedAt === undefined) return null;

  const { readRows, readBytes, totalRows, writtenRows, memoryBytes } = run.progress ?? {};
  const share = running && readRows && totalRows ? Math.min(1, readRows / totalRows) : undefined;
  const time = running ? `${(Math.max(0, now - run.startedAt) / 1000).toFixed(1)} s` : formatDuration(run.elapsedMs!);
  return (
    <>
      <div className={styles.status} role="status" aria-label="Query status" aria-busy={running}>
        {running && <Spinner />}
        <strong>{headline(run)}</strong>
        <span>{time}</span>
        {!!readRows && (
          <span className={styles.detail}>
            read {!running && !run.progressIsFinal && '≥ '}
            {formatCompact(readRows)}
            {share !== undefined && ` of ${formatCompact(totalRows!)}`} {readRows === 1 ? 'row' : 'rows'}
            {!!readBytes && `, ${formatBytes(readBytes)}`}
          </span>
        )}
        {!!writtenRows && <span className={styles.detail}>wrote {plural(writtenRows, 'row')}</span>}
        {!!memoryBytes && <span className={styles.detail}>{formatBytes(memoryBytes)} memory</span>}
      </div>
      {share !== undefined && <progress className={styles.progress} aria-label="Rows read" value={share} />}
    </>
  );
}

/** What came of a statement, in a word or two. */
export function headline({ status, result }: StatementRun): string {
  if (status !== 'done') return status[0]!.toUpperCase() + status.slice(1);
  if (!result?.hasOutput) return 'Done';
  const size = result.kind === 'table' ? plural(result.rowCount, 'row') : formatBytes(result.byteLength);
  return result.state === 'capped' ? `First ${size}` : size;
}
