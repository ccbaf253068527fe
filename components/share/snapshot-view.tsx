import { useState, type ReactNode } from 'react';
import { ResultView } from '@/components/results/result-view';
import { viewOnDemand } from '@/components/ui/on-demand';
import { Segmented } from '@/components/ui/segmented';
import { updateOutput, useOutput, type OutputView } from '@/components/workbench/outputs';
import type { Snapshot } from '@/lib/share/receive';
import styles from './share.module.css';

const ChartView = viewOnDemand(async () => (await import('@/components/chart/chart-view')).ChartView);
const PlanViewer = viewOnDemand(async () => (await import('@/components/plan/plan-viewer')).PlanViewer);
const ComparisonView = viewOnDemand(
  async () => (await import('@/components/plan/compare/comparison-view')).ComparisonView,
);

const PLAN_PARTS = [
  { value: 'comparison', label: 'Comparison' },
  { value: 'plan', label: 'Plan alone' },
] as const;

interface SnapshotViewProps {
  tabId: string;
  view: OutputView;
  snapshot: Snapshot;
}

function PlanSnapshot({ snapshot: { plan, comparison } }: { snapshot: Snapshot }): ReactNode {
  const [part, setPart] = useState<string>(comparison ? 'comparison' : 'plan');
  const choice = plan && comparison && <Segmented label="Show" value={part} onChange={setPart} options={PLAN_PARTS} />;
  if (comparison && part === 'comparison') return <ComparisonView comparison={comparison} actions={choice} />;
  return plan && <PlanViewer plan={plan} actions={choice} />;
}

/** What a link carried, in the ordinary views. They get no engine and no plan target, so they can run nothing. */
export function SnapshotView({ tabId, view, snapshot }: SnapshotViewProps): ReactNode {
  const { chart, renderings } = useOutput(tabId, (output) => output);
  const { rows } = snapshot;
  return (
    <div className={styles.snapshot}>
      {view === 'plan' && <PlanSnapshot snapshot={snapshot} />}
      {view === 'chart' && rows && (
        <ChartView result={rows.result} spec={chart} onSpecChange={(spec) => updateOutput(tabId, { chart: spec })} />
      )}
      {view === 'result' && rows && (
        <ResultView
          result={rows.result}
          sql={rows.sql}
          renderings={renderings}
          onRenderingsChange={(chosen) => updateOutput(tabId, { renderings: chosen })}
        />
      )}
    </div>
  );
}
