import { Minus, Square, Table2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { ResultView } from '@/components/results/result-view';
import { EmptyState } from '@/components/ui/empty-state';
import { Kbd } from '@/components/ui/kbd';
import type { StatementRun } from '@/lib/run/run-script';
import { ErrorPanel, type ErrorPlace } from './error-panel';
import styles from './output.module.css';
import { SHORTCUTS } from './use-workbench-commands';

/** What one statement gave: its result, its error, both, or the reason for neither. */
export function RunView({ run, errorPlace }: { run?: StatementRun; errorPlace?: ErrorPlace }): ReactNode {
  if (!run) {
    return (
      <EmptyState icon={<Table2 />} title="No result yet">
        <Kbd keys={SHORTCUTS.run} /> runs the statement at the caret, and <Kbd keys={SHORTCUTS.plan} /> shows its plan.
      </EmptyState>
    );
  }

  const { status, result, statement, error } = run;
  const showsResult = result && (status === 'done' || result.byteLength > 0 || status === 'running');
  return (
    <>
      {status === 'failed' && <ErrorPanel error={error} place={errorPlace} />}
      {showsResult ? (
        <div className={styles.fill}>
          <ResultView result={result} sql={statement.sql} />
        </div>
      ) : (
        <NoResult status={status} />
      )}
    </>
  );
}

function NoResult({ status }: { status: StatementRun['status'] }): ReactNode {
  switch (status) {
    case 'stopped':
      return (
        <EmptyState icon={<Square />} title="Stopped">
          The query was ended before it returned any rows.
        </EmptyState>
      );
    case 'skipped':
      return (
        <EmptyState icon={<Minus />} title="Not run">
          The script ended at an earlier statement.
        </EmptyState>
      );
    case 'waiting':
    case 'running':
      return (
        <div className={styles.waiting}>
          <EmptyState title={status === 'running' ? 'Waiting for the first rows…' : 'Waiting for its turn…'} />
        </div>
      );
    default:
      return null;
  }
}
