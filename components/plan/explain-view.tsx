import { Network, Workflow } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import type { ExplainTarget } from '@/lib/plan/explain';
import { CompareButtons, ComparePane } from './compare/compare';
import styles from './explain-view.module.css';
import { planJob } from './known-plan';
import { Outcome } from './outcome';
import { PipelineView } from './pipeline/pipeline-view';
import { PlanViewer } from './plan-viewer';
import { useAnalysis } from './use-analysis';

export interface ExplainViewProps {
  view: 'plan' | 'pipeline';
  /** A new object each time the user asks for a plan, and the same object otherwise. */
  target?: ExplainTarget;
  /** The editor's current statement differs from `target.sql`. */
  stale: boolean;
  /** Asks for the plan of the editor's current statement. */
  onRequest: () => void;
}

const keys = new WeakMap<ExplainTarget, number>();
let lastKey = 0;

/** Another query's plan starts afresh: the zoom and the collapsed steps of the last one mean nothing to it. */
function keyOf(target: ExplainTarget): number {
  if (!keys.has(target)) keys.set(target, ++lastKey);
  return keys.get(target)!;
}

/** The Plan and Pipeline tabs. Fills its parent. */
export function ExplainView({ view, target, stale, onRequest }: ExplainViewProps): ReactNode {
  const [selection, setSelection] = useState<{ target?: ExplainTarget; stepId?: number }>({});
  const selected = {
    selectedStepId: selection.target === target ? selection.stepId : undefined,
    onSelectStep: (stepId?: number) => setSelection({ target, stepId }),
  };
  // Watched here too, so that a run goes on while the pipeline is shown.
  const measured = useAnalysis(target).plan;
  const showPlan = (
    <Button size="sm" onClick={() => onRequest()}>
      Show plan
    </Button>
  );
  return (
    <div className={styles.view}>
      {!target ? (
        <EmptyState icon={view === 'plan' ? <Network /> : <Workflow />} title={`No ${view} yet`} actions={showPlan}>
          {view === 'plan'
            ? 'See the steps that ClickHouse would take for the statement at the caret, and how much it would read.'
            : 'See the processors that would run the statement at the caret, and which of them work in parallel.'}
        </EmptyState>
      ) : (
        <Outcome key={keyOf(target)} job={planJob(target)} retry={showPlan}>
          {(planned) => {
            const plan = measured ?? planned;
            const actions = <CompareButtons target={target} plan={plan} />;
            return (
              <>
                {view === 'pipeline' ? (
                  <PipelineView target={target} plan={plan} {...selected} />
                ) : (
                  <ComparePane target={target} plan={plan}>
                    <PlanViewer plan={plan} target={target} actions={actions} {...selected} />
                  </ComparePane>
                )}
                <div role="status">
                  {stale && <div className={styles.stale}>The statement has changed. {showPlan}</div>}
                </div>
              </>
            );
          }}
        </Outcome>
      )}
    </div>
  );
}
