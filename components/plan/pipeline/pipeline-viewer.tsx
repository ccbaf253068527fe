import { useState, type ReactNode } from 'react';
import type { Pipeline } from '@/lib/plan/model';
import { PipelineCanvas } from './pipeline-canvas';
import { PipelineNotices } from './pipeline-notices';
import { PipelineOutline } from './pipeline-outline';
import { PipelineToolbar, type Presentation } from './pipeline-toolbar';
import styles from './pipeline.module.css';
import { StageDetails } from './stage-details';
import { usePipeline, type PlanLink } from './use-pipeline';

export interface PipelineViewerProps extends PlanLink {
  pipeline: Pipeline;
  /** More controls for the toolbar. */
  actions?: ReactNode;
}

/** A pipeline that is already read, with its toolbar and details. Fills its parent. */
export function PipelineViewer(props: PipelineViewerProps): ReactNode {
  // Folds, selection and camera belong to one pipeline, so another starts afresh.
  const [shown, setShown] = useState({ pipeline: props.pipeline, key: 0 });
  if (shown.pipeline !== props.pipeline) setShown({ pipeline: props.pipeline, key: shown.key + 1 });
  return <Viewer key={shown.key} {...props} />;
}

function Viewer({ pipeline, actions, ...link }: PipelineViewerProps): ReactNode {
  const state = usePipeline(pipeline, link);
  const [presentation, setPresentation] = useState<Presentation>('graph');
  return (
    <div className={styles.viewer}>
      <PipelineToolbar {...{ state, presentation, actions }} onPresent={setPresentation} />
      <PipelineNotices state={state} link={link} />
      <div className={styles.body} onKeyDown={({ key }) => key === 'Escape' && state.select(undefined)}>
        {presentation === 'graph' ? <PipelineCanvas state={state} /> : <PipelineOutline state={state} />}
        <StageDetails state={state} hasPlan={link.plan !== undefined} />
      </div>
    </div>
  );
}
