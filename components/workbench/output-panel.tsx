import { ChartLine, Network, Table2, Workflow } from 'lucide-react';
import { Tabs } from 'radix-ui';
import type { ReactNode } from 'react';
import { ExportStatus } from '@/components/export/export-status';
import { LinkNotice } from '@/components/share/link-notice';
import { ErrorBoundary } from '@/components/ui/error-boundary';
import { viewOnDemand } from '@/components/ui/on-demand';
import { ChartTab } from './chart-tab';
import type { ErrorPlace } from './error-panel';
import styles from './output.module.css';
import { shownRunIndex, showsRun, showsSnapshot, updateOutput, useOutput, type OutputView } from './outputs';
import { RunStatus } from './run-status';
import { RunView } from './run-view';
import { StatementList } from './statement-list';
import type { EditorActions } from './use-editor-actions';

const ExplainView = viewOnDemand(async () => (await import('@/components/plan/explain-view')).ExplainView);
const SnapshotView = viewOnDemand(async () => (await import('@/components/share/snapshot-view')).SnapshotView);

const VIEWS = [
  { view: 'result', name: 'Result', icon: <Table2 /> },
  { view: 'chart', name: 'Chart', icon: <ChartLine /> },
  { view: 'plan', name: 'Plan', icon: <Network /> },
  { view: 'pipeline', name: 'Pipeline', icon: <Workflow /> },
] as const;

const VIEW_LIST = (
  <Tabs.List aria-label="Output" className={styles.views}>
    {VIEWS.map(({ view, name, icon }) => (
      <Tabs.Trigger key={view} value={view} className={styles.view}>
        {icon}
        {name}
      </Tabs.Trigger>
    ))}
  </Tabs.List>
);

interface OutputPanelProps {
  tabId: string;
  actions: EditorActions;
  /** The statement at the caret is no longer the one whose plan is shown. */
  planIsStale: boolean;
  errorPlace?: ErrorPlace;
}

export function OutputPanel({ tabId, actions, planIsStale, errorPlace }: OutputPanelProps): ReactNode {
  const output = useOutput(tabId, (whole) => whole);
  const { view, runs, explainTarget, link } = output;
  const shown = shownRunIndex(output);
  const run = runs[shown];

  return (
    // Opening a graph sends an EXPLAIN, so passing over its tab with the arrow keys must not open it.
    <Tabs.Root
      className={styles.output}
      activationMode="manual"
      value={view}
      onValueChange={(next) => actions.showView(next as OutputView)}
    >
      <div className={styles.bar}>
        {VIEW_LIST}
        {run && (showsRun(view) || run.status === 'running') && <RunStatus run={run} />}
      </div>
      <Tabs.Content value={view} className={styles.content} tabIndex={-1}>
        {showsRun(view) && runs.length > 1 && (
          <StatementList runs={runs} shown={shown} onChoose={(chosenRun) => updateOutput(tabId, { chosenRun })} />
        )}
        <div className={styles.column}>
          {link && <LinkNotice tabId={tabId} link={link} onRunAll={actions.runAll} />}
          <ErrorBoundary resetKeys={[tabId, view, run?.startedAt, explainTarget]}>
            {link?.snapshot && showsSnapshot(output) ? (
              <SnapshotView key={tabId} tabId={tabId} view={view} snapshot={link.snapshot} />
            ) : view === 'result' ? (
              <RunView key={`${tabId} ${shown}`} tabId={tabId} run={run} errorPlace={errorPlace} />
            ) : view === 'chart' ? (
              <ChartTab key={tabId} tabId={tabId} run={run} errorPlace={errorPlace} />
            ) : (
              <ExplainView view={view} target={explainTarget} stale={planIsStale} onRequest={actions.requestPlan} />
            )}
          </ErrorBoundary>
          <ExportStatus owner={tabId} />
        </div>
      </Tabs.Content>
    </Tabs.Root>
  );
}
