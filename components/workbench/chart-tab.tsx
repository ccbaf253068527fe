import { ChartLine } from 'lucide-react';
import type { ReactNode } from 'react';
import { EmptyState } from '@/components/ui/empty-state';
import { Kbd } from '@/components/ui/kbd';
import { viewOnDemand } from '@/components/ui/on-demand';
import type { StatementRun } from '@/lib/run/run-script';
import { ErrorPanel, type ErrorPlace } from './error-panel';
import styles from './output.module.css';
import { updateOutput, useOutput } from './outputs';
import { NoResult } from './run-view';
import { SHORTCUTS } from './use-workbench-commands';

const ChartView = viewOnDemand(async () => (await import('@/components/chart/chart-view')).ChartView);

interface ChartTabProps {
  tabId: string;
  run?: StatementRun;
  errorPlace?: ErrorPlace;
}

/** The chart of what one statement gave. */
export function ChartTab({ tabId, run, errorPlace }: ChartTabProps): ReactNode {
  const spec = useOutput(tabId, ({ chart }) => chart);
  if (!run) {
    return (
      <EmptyState icon={<ChartLine />} title="Nothing to chart yet">
        <Kbd keys={SHORTCUTS.run} /> runs the statement at the caret, and its result is drawn here.
      </EmptyState>
    );
  }
  const { status, result, error } = run;
  return (
    <>
      {status === 'failed' && <ErrorPanel error={error} place={errorPlace} />}
      {result && (status === 'done' || result.hasOutput) ? (
        <div className={styles.fill}>
          <ChartView result={result} spec={spec} onSpecChange={(chart) => updateOutput(tabId, { chart })} />
        </div>
      ) : (
        <NoResult status={status} />
      )}
    </>
  );
}
