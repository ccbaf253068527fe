/** Layouts know boxes and links alone, so a folded or filtered graph is laid out like any other. Units are pixels. */

const LEVEL_WITHIN_PX = 0.01;

export interface Size {
  width: number;
  height: number;
}

export interface Point {
  x: number;
  y: number;
}

/** Placed by its top left corner. */
export type Box = Point & Size;

export interface Graph {
  nodes: Size[];
  /** Positions in `nodes`, in the direction that rows flow. */
  links: { from: number; to: number }[];
}

/** The direction in which rows flow across the picture. */
export type Flow = 'right' | 'down';

/** A picture that spans from (0, 0) to its size. */
export interface Layout extends Size {
  flow: Flow;
  /** One for each of `Graph.nodes`. No two overlap. */
  boxes: Box[];
  /** One for each of `Graph.links`: the points that it passes through. */
  routes: Point[][];
  /** The rectangles round each group of nodes, in a pipeline. */
  frames?: (Box & { group: number })[];
}

/** A layout algorithm. Each is written for rows that flow to the right. */
export type Arrange = (graph: Graph) => Pick<Layout, 'boxes' | 'routes'>;

/** Runs an algorithm for either flow, and moves its picture to the origin. */
export function arrangeInFlow(arrange: Arrange, graph: Graph, flow: Flow): Layout {
  const turn = ({ width, height }: Size): Size =>
    flow === 'down' ? { width: height, height: width } : { width, height };
  const { boxes, routes } = arrange({ nodes: graph.nodes.map(turn), links: graph.links });

  // Links stay between their nodes along the flow, but may pass outside all of them across it.
  let [left, top, right, bottom] = boxes.length > 0 ? [Infinity, Infinity, -Infinity, -Infinity] : [0, 0, 0, 0];
  for (const box of boxes) {
    left = Math.min(left, box.x);
    right = Math.max(right, box.x + box.width);
    top = Math.min(top, box.y);
    bottom = Math.max(bottom, box.y + box.height);
  }
  for (const route of routes) {
    for (const { y } of route) {
      top = Math.min(top, y);
      bottom = Math.max(bottom, y);
    }
  }
  const move = ({ x, y }: Point): Point =>
    flow === 'down' ? { x: y - top, y: x - left } : { x: x - left, y: y - top };
  return {
    flow,
    ...turn({ width: right - left, height: bottom - top }),
    boxes: boxes.map((box) => Object.assign(move(box), turn(box))),
    routes: routes.map((route) => withoutIdlePoints(route).map(move)),
  };
}

/** Drops the points in the middle of a straight run, which are most of a pipeline's. */
function withoutIdlePoints(route: Point[]): Point[] {
  const isLevel = (point: Point, other?: Point) => other !== undefined && Math.abs(point.y - other.y) < LEVEL_WITHIN_PX;
  return route.filter((point, index) => !isLevel(point, route[index - 1]) || !isLevel(point, route[index + 1]));
}

/** Where a link enters a box. */
export function inlet(box: Box): Point {
  return { x: box.x, y: box.y + box.height / 2 };
}

/** Where a link leaves a box. */
export function outlet(box: Box): Point {
  return { x: box.x + box.width, y: box.y + box.height / 2 };
}
