/**
 * Lays a pipeline out like a paragraph. A join's pipeline is thirty layers long and three lanes high, so the strip is
 * broken into rows that fill the pane, and the streams return along a gutter from each row to the next.
 */
import type { Box, Layout, Point, Size } from '../layout/geometry';
import { arrangeStrip, type Strip, type StripGraph } from '../layout/layers';
import { frameColumns, FRAME_LABEL_PX, FRAME_PADDING_PX, type Frame } from './frames';
import { listsBy } from './lists';

/** The scales at which text can be read, best first. */
const READABLE_SCALES = [1, 0.92, 0.85, 0.8, 0.75, 0.71];
const SCROLLING_SCALE = 0.85;
const MARGINS_PX = 40;
const GUTTER_GAP_PX = 9;
const TRACK_GAP_PX = 4;
const TURN_PX = 18;
/** Left free under the last of several rows, which would else end behind the canvas's buttons. */
const FOOT_PX = 34;
/** A row may end this many columns early, to end with a step. */
const MAX_SHORTFALL_COLUMNS = 2;

export interface WrapRequest {
  graph: StripGraph;
  viewport: Size;
}

export interface PipelineLayout extends Layout {
  frames: Frame[];
}

/** Wraps to the largest readable scale that shows everything. Failing that, a low strip wraps and a high one does not. */
export function layOutPipeline({ graph, viewport }: WrapRequest): PipelineLayout {
  const strip = arrangeStrip(graph);
  const room = (side: keyof Size, scale: number) => (viewport[side] - MARGINS_PX) / scale;
  const wrapTo = (width: number) => placeRows(graph, strip, breakRows(graph, strip, width));
  const straight = wrapTo(Infinity);
  if (straight.height > room('height', SCROLLING_SCALE)) return straight;
  for (const scale of READABLE_SCALES) {
    const layout = wrapTo(room('width', scale));
    if (layout.width <= room('width', scale) && layout.height <= room('height', scale)) return layout;
  }
  return wrapTo(room('width', SCROLLING_SCALE));
}

/** The first column of each row. */
function breakRows({ nodes }: StripGraph, { columns, layerOf, lanes }: Strip, width: number): number[] {
  const members = listsBy(nodes.keys(), (node) => layerOf[node]!);
  const groupsAt = (layer: number) => new Set(members.get(layer)?.map((node) => nodes[node]!.group));
  const splitsStep = (layer: number) => {
    const before = groupsAt(layer - 1);
    return [...groupsAt(layer)].some((group) => group !== undefined && before.has(group));
  };
  const turnAt = columns.map(() => TURN_PX);
  for (const { first, centres, thickness } of lanes) {
    for (let step = 1; step < centres.length; step++) turnAt[first + step]! += trackWidth(thickness);
  }

  const starts = [0];
  for (let layer = 1; layer < columns.length; layer++) {
    const first = starts.at(-1)!;
    const turns = (first > 0 ? turnAt[first]! : FRAME_PADDING_PX) + (turnAt[layer + 1] ?? FRAME_PADDING_PX);
    if (columns[layer]!.end - columns[first]!.start + turns <= width) continue;
    const options = Array.from({ length: MAX_SHORTFALL_COLUMNS + 1 }, (_, back) => layer - back);
    layer = options.find((option) => option > first + MAX_SHORTFALL_COLUMNS && !splitsStep(option)) ?? layer;
    starts.push(layer);
  }
  return starts;
}

function trackWidth(thickness: number): number {
  return thickness + TRACK_GAP_PX;
}

function placeRows(graph: StripGraph, { columns, layerOf, boxes, lanes }: Strip, starts: number[]): PipelineLayout {
  const members = listsBy(boxes.keys(), (node) => layerOf[node]!);
  const placed: Box[] = [];
  const frames: Frame[] = [];
  const routes = lanes.map((): Point[] => []);
  let [bottom, right, indent] = [0, 0, FRAME_PADDING_PX];
  /** How far left of a row's first column each returning link comes down. */
  let returns = new Map<number, { offset: number; y: number }>();

  starts.forEach((first, row) => {
    const next = starts[row + 1] ?? columns.length;
    const layers = Array.from({ length: next - first }, (_, index) => first + index);
    const spans = lanes.flatMap((lane, link) => {
      const [from, to] = [Math.max(first, lane.first), Math.min(next, lane.first + lane.centres.length)];
      const centres = lane.centres.slice(from - lane.first, to - lane.first);
      return from < to
        ? [{ link, from, centres, thickness: lane.thickness, goesOn: lane.first + lane.centres.length > next }]
        : [];
    });

    let [top, low] = [Infinity, -Infinity];
    for (const node of layers.flatMap((layer) => members.get(layer) ?? [])) {
      top = Math.min(top, boxes[node]!.y - FRAME_LABEL_PX);
      low = Math.max(low, boxes[node]!.y + boxes[node]!.height + FRAME_PADDING_PX);
    }
    for (const { centres, thickness } of spans) {
      for (const y of centres) [top, low] = [Math.min(top, y - thickness / 2), Math.max(low, y + thickness / 2)];
    }
    const [dx, dy] = [indent - columns[first]!.start, bottom - top];
    const rowColumns = layers.map((layer) => ({
      start: columns[layer]!.start + dx,
      end: columns[layer]!.end + dx,
      nodes: (members.get(layer) ?? []).map((node) => {
        placed[node] = { ...boxes[node]!, x: boxes[node]!.x + dx, y: boxes[node]!.y + dy };
        return { ...placed[node], group: graph.nodes[node]!.group };
      }),
    }));
    for (const frame of frameColumns(rowColumns)) frames.push(frame);

    for (const { link, from, centres } of spans) {
      const back = returns.get(link);
      if (back)
        routes[link]!.push({ x: indent - back.offset, y: back.y }, { x: indent - back.offset, y: centres[0]! + dy });
      centres.forEach((centre, index) => {
        const { start, end } = rowColumns[from - first + index]!;
        routes[link]!.push({ x: start, y: centre + dy }, { x: end, y: centre + dy });
      });
    }

    // The lowest link takes the innermost track, so that links never cross on their way back.
    const leaving = spans.filter(({ goesOn }) => goesOn).sort((a, b) => b.centres.at(-1)! - a.centres.at(-1)!);
    const tracks = leaving.reduce((sum, { thickness }) => sum + trackWidth(thickness), 0);
    const end = rowColumns.at(-1)!.end;
    let used = 0;
    returns = new Map();
    for (const { link, centres, thickness } of leaving) {
      const offset = used + trackWidth(thickness) / 2;
      const [x, y] = [end + TURN_PX + offset, low + dy + GUTTER_GAP_PX + offset];
      routes[link]!.push({ x, y: centres.at(-1)! + dy }, { x, y });
      returns.set(link, { offset: TURN_PX + tracks - offset, y });
      used += trackWidth(thickness);
    }
    right = Math.max(right, end + (tracks > 0 ? TURN_PX + tracks : FRAME_PADDING_PX));
    bottom = low + dy + (next < columns.length ? tracks + 2 * GUTTER_GAP_PX : 0);
    indent = TURN_PX + tracks;
  });

  graph.links.forEach(({ from, to }, link) => {
    const [source, target] = [placed[from]!, placed[to]!];
    const outlet = { x: source.x + source.width, y: source.y + source.height / 2 };
    routes[link] = [outlet, ...routes[link]!.slice(1, -1), { x: target.x, y: target.y + target.height / 2 }];
  });
  return {
    flow: 'right',
    width: right,
    height: bottom + (starts.length > 1 ? FOOT_PX : 0),
    boxes: placed,
    routes,
    frames,
  };
}
