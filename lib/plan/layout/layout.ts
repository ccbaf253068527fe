import { layOutPipeline } from '../pipeline/wrap';
import { arrangeInFlow, type Flow, type Graph, type Layout, type Size } from './geometry';
import { arrangeTree } from './tree';

export interface LayoutRequest {
  algorithm: 'tree' | 'layers';
  graph: Graph;
  /** The room that the picture will be shown in. */
  viewport: Size;
  /** Set it to keep the direction of an earlier layout. */
  flow?: Flow;
}

/** A tree flows across a wide pane and down a tall one. Layers flow across, and wrap into rows. */
export function layOut({ algorithm, graph, viewport, flow }: LayoutRequest): Layout {
  if (algorithm === 'layers') return layOutPipeline({ graph, viewport });
  if (flow) return arrangeInFlow(arrangeTree, graph, flow);
  const across = arrangeInFlow(arrangeTree, graph, 'right');
  const down = arrangeInFlow(arrangeTree, graph, 'down');
  const scale = ({ width, height }: Size) => Math.min(1, viewport.width / width, viewport.height / height);
  return scale(down) > scale(across) ? down : across;
}
