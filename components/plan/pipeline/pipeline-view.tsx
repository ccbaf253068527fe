import { useState, useSyncExternalStore, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Notice } from '@/components/ui/notice';
import { Spinner } from '@/components/ui/spinner';
import { errorMessage } from '@/lib/engine/errors';
import type { ExplainTarget } from '@/lib/plan/explain';
import { jobPerTarget } from '@/lib/plan/job';
import { fetchPipeline } from '@/lib/plan/pipeline/fetch-pipeline';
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
  const state = useSyncExternalStore(job.watch, job.state);
  if (state.status === 'done') return <PipelineViewer pipeline={state.value} {...viewer} />;
  const again = (
    <Button size="sm" onClick={() => setRetry({ of: target, copy: { ...target } })}>
      Try again
    </Button>
  );
  if (state.status === 'failed')
    return (
      <Notice tone="error" actions={again}>
        {errorMessage(state.error)}
      </Notice>
    );
  if (state.status === 'stopped') return <EmptyState title="Planning was stopped" actions={again} />;
  const stop = (
    <Button size="sm" onClick={job.stop}>
      Stop planning
    </Button>
  );
  return <EmptyState icon={<Spinner />} title="Planning…" actions={stop} />;
}
