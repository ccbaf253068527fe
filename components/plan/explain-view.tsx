import { CircleSlash, Network, Workflow } from 'lucide-react';
import { useState, useSyncExternalStore, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Notice } from '@/components/ui/notice';
import { Spinner } from '@/components/ui/spinner';
import { errorMessage } from '@/lib/engine/errors';
import { explainPlan, NoPlanError, type ExplainTarget } from '@/lib/plan/explain';
import { jobPerTarget, type Job } from '@/lib/plan/job';
import { CompareButtons, ComparePane } from './compare/compare';
import styles from './explain-view.module.css';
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

const planJob = jobPerTarget(explainPlan);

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
        <Outcome key={keyOf(target)} job={planJob(target)} stale={stale} showPlan={showPlan}>
          {(planned) => {
            const plan = measured ?? planned;
            if (view === 'pipeline') return <PipelineView target={target} plan={plan} {...selected} />;
            const actions = <CompareButtons target={target} plan={plan} />;
            return (
              <ComparePane target={target} plan={plan}>
                <PlanViewer plan={plan} target={target} actions={actions} {...selected} />
              </ComparePane>
            );
          }}
        </Outcome>
      )}
    </div>
  );
}

interface OutcomeProps<Value> {
  job: Job<Value>;
  stale: boolean;
  showPlan: ReactNode;
  children: (value: Value) => ReactNode;
}

function Outcome<Value>({ job, stale, showPlan, children }: OutcomeProps<Value>): ReactNode {
  const state = useSyncExternalStore(job.watch, job.state);
  switch (state.status) {
    case 'running':
      return (
        <div className={styles.waiting} role="status">
          <EmptyState
            icon={<Spinner />}
            title="Planning…"
            actions={
              <Button size="sm" onClick={job.stop}>
                Stop planning
              </Button>
            }
          >
            ClickHouse runs some subqueries while it plans.
          </EmptyState>
        </div>
      );
    case 'stopped':
      return <EmptyState icon={<CircleSlash />} title="Planning was stopped" actions={showPlan} />;
    case 'failed':
      return state.error instanceof NoPlanError ? (
        <EmptyState icon={<CircleSlash />} title="This statement has no plan" actions={showPlan}>
          {state.error.message} Put the caret in one.
        </EmptyState>
      ) : (
        <Notice tone="error" actions={showPlan}>
          {errorMessage(state.error)}
        </Notice>
      );
    case 'done':
      return (
        <>
          {children(state.value)}
          <div role="status">{stale && <div className={styles.stale}>The statement has changed. {showPlan}</div>}</div>
        </>
      );
  }
}
