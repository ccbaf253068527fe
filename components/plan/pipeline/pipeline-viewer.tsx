import type { ReactNode } from 'react';
import type { Pipeline, Plan } from '@/lib/plan/model';
import { PipelineGraph } from './pipeline-graph';

export interface PipelineViewerProps {
  pipeline: Pipeline;
  /** The same query's plan, whose steps the processors are matched with. */
  plan?: Plan;
  /** A `Step.id` of `plan`. */
  selectedStepId?: number;
  onSelectStep?: (stepId: number | undefined) => void;
  /** More controls for the toolbar. */
  actions?: ReactNode;
}

/** A pipeline that is already read. Fills its parent. */
export function PipelineViewer({ pipeline, actions }: PipelineViewerProps): ReactNode {
  return (
    <>
      {actions}
      <PipelineGraph pipeline={pipeline} />
    </>
  );
}
