import { memo, useMemo, type ReactNode } from 'react';
import { plural } from '@/lib/format';
import { graphOfPipeline } from '@/lib/plan/layout/graphs';
import type { Pipeline } from '@/lib/plan/model';
import { GraphView } from '../graph-view';
import { Link } from '../link';
import { layOutProcessor, ProcessorNode } from './processor-node';
import { createMeasures } from '../typefaces';

/** A pipeline as it is wired, with parallel streams side by side. Fills its parent. */
export const PipelineGraph = memo(function PipelineGraph({ pipeline }: { pipeline: Pipeline }): ReactNode {
  const { labels, graph } = useMemo(() => {
    const measures = createMeasures();
    const labels = pipeline.processors.map((processor) => layOutProcessor(processor, measures));
    return { labels, graph: graphOfPipeline(pipeline, labels) };
  }, [pipeline]);
  const processorCount = pipeline.processors.reduce((sum, { count }) => sum + count, 0);

  return (
    <GraphView label="Pipeline graph" caption={plural(processorCount, 'processor')} algorithm="layers" graph={graph}>
      {({ boxes, routes, flow }) => (
        <>
          {routes.map((route, index) => (
            <Link key={index} route={route} flow={flow} />
          ))}
          {labels.map((label, index) => (
            <ProcessorNode key={label.processor.id} label={label} box={boxes[index]!} />
          ))}
        </>
      )}
    </GraphView>
  );
});
