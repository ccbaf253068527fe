import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Notice } from '@/components/ui/notice';
import { errorMessage } from '@/lib/engine/errors';
import type { Graph, Layout } from '@/lib/plan/layout/geometry';
import { layOutInWorker } from '@/lib/plan/layout/in-worker';
import type { LayoutRequest } from '@/lib/plan/layout/layout';
import { Canvas } from './canvas';
import styles from './canvas.module.css';

interface GraphViewProps {
  label: string;
  caption: string;
  algorithm: LayoutRequest['algorithm'];
  /** Laid out again whenever its identity changes. */
  graph: Graph;
  children: (layout: Layout) => ReactNode;
}

/** Lays a graph out in a worker, for the room that it has, and shows the drawing on a canvas. Fills its parent. */
export function GraphView({ label, caption, algorithm, graph, children }: GraphViewProps): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const [outcome, setOutcome] = useState<{ graph: Graph; layout?: Layout; error?: string }>();

  useEffect(() => {
    const controller = new AbortController();
    const viewport = { width: frame.current!.clientWidth, height: frame.current!.clientHeight };
    layOutInWorker({ algorithm, graph, viewport }, controller.signal).then(
      (layout) => setOutcome({ graph, layout }),
      (error: unknown) => controller.signal.aborted || setOutcome({ graph, error: errorMessage(error) }),
    );
    return () => controller.abort();
  }, [algorithm, graph]);

  const current = outcome?.graph === graph ? outcome : undefined;
  return (
    <div ref={frame} className={styles.frame} aria-busy={!current}>
      {current?.error && <Notice tone="error">The graph could not be drawn: {current.error}</Notice>}
      {current?.layout && (
        <Canvas label={label} caption={caption} layout={current.layout}>
          {children(current.layout)}
        </Canvas>
      )}
    </div>
  );
}
