import { CircleSlash, Network, Workflow } from 'lucide-react';
import { useSyncExternalStore, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Notice } from '@/components/ui/notice';
import { Spinner } from '@/components/ui/spinner';
import { errorMessage } from '@/lib/engine/errors';
import { explainPipeline, explainPlan, NoPlanError, type ExplainTarget } from '@/lib/plan/explain';
import { jobPerTarget, type Job } from '@/lib/plan/job';
import styles from './explain-view.module.css';
import { PipelineViewer as PipelineGraph } from './pipeline/pipeline-viewer';
import { PlanGraph } from './graph/plan-graph';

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
const pipelineJob = jobPerTarget(explainPipeline);

/** The Plan and Pipeline tabs. Fills its parent. */
export function ExplainView({ view, target, stale, onRequest }: ExplainViewProps): ReactNode {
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
      ) : view === 'plan' ? (
        <Outcome job={planJob(target)} stale={stale} showPlan={showPlan}>
          {(plan) => <PlanGraph plan={plan} />}
        </Outcome>
      ) : (
        <Outcome job={pipelineJob(target)} stale={stale} showPlan={showPlan}>
          {(pipeline) => <PipelineGraph pipeline={pipeline} />}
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
