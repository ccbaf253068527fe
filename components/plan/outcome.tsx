import { CircleSlash } from 'lucide-react';
import { useSyncExternalStore, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Notice } from '@/components/ui/notice';
import { Spinner } from '@/components/ui/spinner';
import { errorMessage } from '@/lib/engine/errors';
import { NoPlanError } from '@/lib/plan/explain';
import type { Job } from '@/lib/plan/job';
import styles from './explain-view.module.css';

interface OutcomeProps<Value> {
  job: Job<Value>;
  /** The button that asks again. */
  retry: ReactNode;
  children: (value: Value) => ReactNode;
}

/** Starts a planning job, and shows its wait, its stop, its failure or its result. */
export function Outcome<Value>({ job, retry, children }: OutcomeProps<Value>): ReactNode {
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
      return <EmptyState icon={<CircleSlash />} title="Planning was stopped" actions={retry} />;
    case 'failed':
      return state.error instanceof NoPlanError ? (
        <EmptyState icon={<CircleSlash />} title="This statement has no plan" actions={retry}>
          {state.error.message} Put the caret in one.
        </EmptyState>
      ) : (
        <Notice tone="error" actions={retry}>
          {errorMessage(state.error)}
        </Notice>
      );
    case 'done':
      return children(state.value);
  }
}
