import { useState, type ReactNode } from 'react';
import { PlanViewer } from '@/components/plan/plan-viewer';
import type { Plan } from '@/lib/plan/model';
import styles from './card.module.css';

/** The viewer gets no target: the tables are gone by the time that the plan is shown. */
export function PlanFigure({ plan }: { plan: Plan }): ReactNode {
  const [shown, setShown] = useState({ plan, key: 0 });
  if (shown.plan !== plan) setShown({ plan, key: shown.key + 1 });
  return (
    <div className={styles.plan}>
      <PlanViewer key={shown.key} plan={plan} />
    </div>
  );
}
