import type { ReactNode } from 'react';
import type { ExplainTarget } from '@/lib/plan/explain';
import { PlanGraph, type PlanGraphProps } from './graph/plan-graph';

export interface PlanViewerProps extends Omit<PlanGraphProps, 'marks'> {
  /** Absent for a pasted plan, which cannot be analyzed. */
  target?: ExplainTarget;
  /** Starts with the Expression steps unfolded. */
  showAllSteps?: boolean;
  /** More content for the toolbar. */
  actions?: ReactNode;
}

/** A plan with its toolbar and side panel. Fills its parent. */
export function PlanViewer({ actions, ...graph }: PlanViewerProps): ReactNode {
  return (
    <>
      {actions}
      <PlanGraph {...graph} />
    </>
  );
}
