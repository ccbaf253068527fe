import { arrangeInFlow, type Flow, type Graph, type Layout, type Size } from './geometry';
import { arrangeLayers } from './layers';
import { arrangeTree } from './tree';

const ALGORITHMS = { tree: arrangeTree, layers: arrangeLayers };

export interface LayoutRequest {
  algorithm: keyof typeof ALGORITHMS;
  graph: Graph;
  /** The room that the picture will be shown in. */
  viewport: Size;
  /** Set it to keep the direction of an earlier layout. */
  flow?: Flow;
}

/** Lays a graph out in the flow that suits the viewport: across a wide pane, down a tall one. */
export function layOut({ algorithm, graph, viewport, flow }: LayoutRequest): Layout {
  if (flow) return arrangeInFlow(ALGORITHMS[algorithm], graph, flow);
  const across = arrangeInFlow(ALGORITHMS[algorithm], graph, 'right');
  const down = arrangeInFlow(ALGORITHMS[algorithm], graph, 'down');
  const scale = ({ width, height }: Size) => Math.min(1, viewport.width / width, viewport.height / height);
  return scale(down) > scale(across) ? down : across;
}
