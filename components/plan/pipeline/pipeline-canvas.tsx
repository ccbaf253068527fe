import { useMemo, useState, type ReactNode, type SyntheticEvent } from 'react';
import { plural } from '@/lib/format';
import type { StripGraph } from '@/lib/plan/layout/layers';
import { fold } from '@/lib/plan/pipeline/fold';
import { ribbonThickness } from '@/lib/plan/pipeline/ribbon';
import { GraphView } from '../graph-view';
import { createMeasures } from '../typefaces';
import { PipelineScene } from './pipeline-scene';
import styles from './pipeline.module.css';
import { layOutProcessor } from './processor-node';
import type { PipelineState } from './use-pipeline';

/** Folds the pipeline, has it laid out and draws it. Fills its parent. */
export function PipelineCanvas({ state }: { state: PipelineState }): ReactNode {
  const { survey, expanded, selection } = state;
  const measures = useMemo(() => createMeasures(), []);
  const { folded, labels, graph, nodeKeys } = useMemo(() => {
    const folded = fold(survey.pipeline, survey.stages, expanded);
    const labels = folded.nodes.map((node) => layOutProcessor(node, survey, measures));
    const graph: StripGraph = {
      nodes: labels.map(({ width, height, node }) => ({ width, height, group: node.stage.group })),
      links: folded.links.map(({ from, to, streams }) => ({ from, to, thickness: ribbonThickness(streams) })),
    };
    return { folded, labels, graph, nodeKeys: folded.nodes.map(({ key }) => key) };
  }, [survey, expanded, measures]);

  const position = folded.nodes.findIndex(
    ({ stage, lane }) => stage === selection?.stage && (lane === undefined || lane === (selection.lane ?? 0)),
  );
  const selected = position < 0 ? undefined : position;

  // The canvas saves what is on the page, so all is drawn from the moment that its menu opens.
  const [drawsAll, setDrawsAll] = useState(false);
  function watchMenu({ target }: SyntheticEvent): void {
    setDrawsAll((target as Element).closest('[aria-haspopup], [role=menu]') !== null);
  }

  const processorCount = survey.stages.reduce((sum, { count }) => sum + count, 0);
  return (
    <div
      className={styles.canvas}
      onPointerDownCapture={watchMenu}
      onKeyDownCapture={watchMenu}
      onWheelCapture={watchMenu}
    >
      <GraphView
        label="Pipeline graph"
        caption={plural(processorCount, 'processor')}
        algorithm="layers"
        graph={graph}
        nodeKeys={nodeKeys}
        reveal={selected}
        onBackgroundClick={() => state.select(undefined)}
      >
        {(layout) => <PipelineScene {...{ state, folded, labels, layout, measures, selected, drawsAll }} />}
      </GraphView>
    </div>
  );
}
