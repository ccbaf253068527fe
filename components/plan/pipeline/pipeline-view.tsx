import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import type { ExplainTarget } from '@/lib/plan/explain';
import { jobPerTarget } from '@/lib/plan/job';
import { fetchPipeline } from '@/lib/plan/pipeline/fetch-pipeline';
import { Outcome } from '../outcome';
import { PipelineViewer, type PipelineViewerProps } from './pipeline-viewer';

export interface PipelineViewProps extends Omit<PipelineViewerProps, 'pipeline'> {
  target: ExplainTarget;
}

const pipelineJob = jobPerTarget(fetchPipeline);

/** Asks the engine for a statement's pipeline, and shows it. Fills its parent. */
export function PipelineView({ target, ...viewer }: PipelineViewProps): ReactNode {
  // A job runs once for each target object, so a retry takes a copy.
  const [retry, setRetry] = useState<{ of: ExplainTarget; copy: ExplainTarget }>();
  const job = pipelineJob(retry?.of === target ? retry.copy : target);
  const again = (
    <Button size="sm" onClick={() => setRetry({ of: target, copy: { ...target } })}>
      Try again
    </Button>
  );
  return (
    <Outcome job={job} retry={again}>
      {(pipeline) => <PipelineViewer pipeline={pipeline} {...viewer} />}
    </Outcome>
  );
}
