import type { ReactNode } from 'react';
import { viewOnDemand } from '@/components/ui/on-demand';
import type { Verdict } from '@/lib/learn/check';
import type { Rows } from '@/lib/learn/tables';
import type { Plan } from '@/lib/plan/model';
import styles from './card.module.css';
import { Feedback } from './feedback';
import { JobError, RowsGrid } from './parts';
import type { Job } from './use-job';

const PlanFigure = viewOnDemand(
  async () => (await import('./plan-figure')).PlanFigure,
  <div className={styles.plan} />,
);

export interface Outcome {
  rows?: Rows;
  plan?: Plan;
  verdict?: Verdict;
}

/** What the last Run, Show plan or Check gave. */
export function Output({ job }: { job: Job<Outcome> }): ReactNode {
  const { rows, plan, verdict } = job.value ?? {};
  return (
    <div className={styles.output} aria-busy={job.isRunning}>
      <JobError job={job} />
      {rows && <RowsGrid rows={rows} />}
      {verdict && <Feedback verdict={verdict} />}
      {plan && <PlanFigure plan={plan} />}
    </div>
  );
}
