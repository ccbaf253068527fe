import { useSyncExternalStore, type ReactNode } from 'react';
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
  const job = pipelineJob(target);
  const state = useSyncExternalStore(job.watch, job.state);
  if (state.status === 'done') return <PipelineViewer pipeline={state.value} {...viewer} />;
  if (state.status === 'failed') return <Notice tone="error">{errorMessage(state.error)}</Notice>;
  if (state.status === 'stopped') return <EmptyState title="Planning was stopped" />;
  const stop = (
    <Button size="sm" onClick={job.stop}>
      Stop planning
    </Button>
  );
  return <EmptyState icon={<Spinner />} title="Planning…" actions={stop} />;
}
