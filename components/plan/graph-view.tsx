import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Notice } from '@/components/ui/notice';
import { errorMessage } from '@/lib/engine/errors';
import type { Flow, Graph, Layout } from '@/lib/plan/layout/geometry';
import { layOutInWorker } from '@/lib/plan/layout/in-worker';
import type { LayoutRequest } from '@/lib/plan/layout/layout';
import { Canvas, type CanvasProps } from './canvas';
import styles from './canvas.module.css';

interface GraphViewProps extends Omit<CanvasProps, 'layout' | 'children'> {
  algorithm: LayoutRequest['algorithm'];
  /** Laid out again whenever its identity changes. The old drawing stays until the new one is ready. */
  graph: Graph;
  children: (layout: Layout) => ReactNode;
}

/**
 * Lays a graph out in a worker, for the room that it has, and shows the drawing on a canvas. Fills its parent. The
 * zoom and the direction of flow last as long as the component: give it a new `key` for an unrelated graph.
 */
export function GraphView(props: GraphViewProps): ReactNode {
  const { algorithm, graph } = props;
  const frame = useRef<HTMLDivElement>(null);
  const flow = useRef<Flow>(undefined);
  const [outcome, setOutcome] = useState<{ graph: Graph; layout?: Layout; error?: string }>();
  const [drawn, setDrawn] = useState<{ props: GraphViewProps; layout: Layout }>();

  useEffect(() => {
    const controller = new AbortController();
    const viewport = { width: frame.current!.clientWidth, height: frame.current!.clientHeight };
    layOutInWorker({ algorithm, graph, viewport, flow: flow.current }, controller.signal).then(
      (layout) => {
        flow.current = layout.flow;
        setOutcome({ graph, layout });
      },
      (error: unknown) => controller.signal.aborted || setOutcome({ graph, error: errorMessage(error) }),
    );
    return () => controller.abort();
  }, [algorithm, graph]);

  const current = outcome?.graph === graph ? outcome : undefined;
  if (current?.layout && (drawn?.props !== props || drawn.layout !== current.layout)) {
    setDrawn({ props, layout: current.layout });
  }
  return (
    <div ref={frame} className={styles.frame} aria-busy={!current}>
      {current?.error ? (
        <Notice tone="error">The graph could not be drawn: {current.error}</Notice>
      ) : (
        drawn && (
          <Canvas {...drawn.props} layout={drawn.layout}>
            {drawn.props.children(drawn.layout)}
          </Canvas>
        )
      )}
    </div>
  );
}
