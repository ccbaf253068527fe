import { Minus, Square, Table2 } from 'lucide-react';
import { memo, useMemo, type ReactNode } from 'react';
import { ExportMenu } from '@/components/export/export-menu';
import { ResultView } from '@/components/results/result-view';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Kbd } from '@/components/ui/kbd';
import { viewOnDemand } from '@/components/ui/on-demand';
import { formatBytes } from '@/lib/format';
import type { QueryResult } from '@/lib/result/read-result';
import type { StatementRun } from '@/lib/run/run-script';
import { classify } from '@/lib/sql/classify';
import { BUDGET_CHOICES_BYTES, setBudgetBytes, useBudgetBytes } from './budget';
import { ErrorPanel, type ErrorPlace } from './error-panel';
import styles from './output.module.css';
import { updateOutput, useOutput } from './outputs';
import { SHORTCUTS } from './use-workbench-commands';

const TypedExplain = viewOnDemand(async () => (await import('@/components/plan/output/typed-explain')).TypedExplain);

interface RunViewProps {
  tabId: string;
  run?: StatementRun;
  errorPlace?: ErrorPlace;
}

/** What one statement gave: its result, its error, both, or the reason for neither. */
export function RunView({ tabId, run, errorPlace }: RunViewProps): ReactNode {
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
          <DrawnIfExplain run={run}>
            <TabResult tabId={tabId} sql={statement.sql} result={result} hasEnded={status !== 'running'} />
          </DrawnIfExplain>
        </div>
      ) : (
        <NoResult status={status} />
      )}
    </>
  );
}

interface TabResultProps {
  tabId: string;
  sql: string;
  result: QueryResult;
  hasEnded: boolean;
}

/** It follows the rows by itself, and need not be drawn again for each report of progress. */
const TabResult = memo(function TabResult({ tabId, sql, result, hasEnded }: TabResultProps): ReactNode {
  const renderings = useOutput(tabId, (output) => output.renderings);
  const ranWith = useOutput(tabId, (output) => output.ranWith);
  return (
    <ResultView
      result={result}
      sql={sql}
      actions={result.kind === 'table' && ranWith && <ExportMenu owner={tabId} source={{ ...ranWith, sql, result }} />}
      renderings={renderings}
      onRenderingsChange={(chosen) => updateOutput(tabId, { renderings: chosen })}
      cappedActions={hasEnded && <RaiseBudget cappedAtBytes={result.byteLength} />}
    />
  );
});

function DrawnIfExplain({ run, children }: { run: StatementRun; children: ReactNode }): ReactNode {
  const { status, result, statement, startedAt } = run;
  const isExplain = useMemo(() => classify(statement.sql).isExplain, [statement.sql]);
  if (status !== 'done' || !result || !isExplain) return children;
  return (
    <TypedExplain key={startedAt} sql={statement.sql} result={result}>
      {children}
    </TypedExplain>
  );
}

function RaiseBudget({ cappedAtBytes }: { cappedAtBytes: number }): ReactNode {
  const budgetBytes = useBudgetBytes();
  const nextBytes = BUDGET_CHOICES_BYTES.find((bytes) => bytes > cappedAtBytes);
  if (nextBytes === undefined) return null;
  const isRaised = budgetBytes > cappedAtBytes;
  return (
    <Button size="sm" disabled={isRaised} onClick={() => setBudgetBytes(nextBytes)}>
      {isRaised ? `The next run may take ${formatBytes(budgetBytes)}` : `Raise to ${formatBytes(nextBytes)}`}
    </Button>
  );
}

export function NoResult({ status }: { status: StatementRun['status'] }): ReactNode {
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
