/**
 * Lays out a pipeline in layers, with parallel streams as straight lanes.
 *
 * A pipeline is nearly a tree of chains, so a fixed few sweeps untangle it. A general layout searches far longer:
 * dagre takes over ten seconds on the 2,500 processors of a join with 130 threads.
 */
import { inlet, outlet, type Arrange, type Box, type Graph, type Point } from './geometry';

const LANE_GAP_PX = 12;
const MIN_LAYER_GAP_PX = 22;
const MAX_LAYER_GAP_PX = 160;
/** A gap widens by this share of the farthest that a link moves sideways in it. */
const GAP_PER_BEND = 0.25;
const SWEEPS = 4;

/** A place in a layer, for a node or for a link that passes through. */
interface Slot {
  layer: number;
  width: number;
  height: number;
  centre: number;
  inputs: Slot[];
  outputs: Slot[];
}

type Side = 'inputs' | 'outputs';

export const arrangeLayers: Arrange = (graph) => {
  const laneHeight = graph.nodes.reduce((most, node) => Math.max(most, node.height), 0);
  const layers: Slot[][] = [];
  const addSlot = (layer: number, width: number, height: number): Slot => {
    const slot = { layer, width, height, centre: 0, inputs: [], outputs: [] };
    (layers[layer] ??= []).push(slot);
    return slot;
  };

  const slots = assignLayers(graph).map((layer, node) => addSlot(layer, graph.nodes[node]!.width, laneHeight));
  const passages = graph.links.map(({ from, to }) => {
    const chain = [slots[from]!];
    const end = slots[to]!;
    if (end.layer <= chain[0]!.layer) return [];
    for (let layer = chain[0]!.layer + 1; layer <= end.layer; layer++) {
      const next = layer === end.layer ? end : addSlot(layer, 0, 0);
      chain.at(-1)!.outputs.push(next);
      next.inputs.push(chain.at(-1)!);
      chain.push(next);
    }
    return chain.slice(1, -1);
  });

  for (const layer of layers) place(layer, 'inputs');
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const layer of layers.toReversed()) place(layer, 'outputs');
    for (const layer of layers) place(layer, 'inputs');
  }

  const columns = measureColumns(layers);
  const boxes = graph.nodes.map(({ width, height }, node): Box => {
    const { layer, centre } = slots[node]!;
    const { start, end } = columns[layer]!;
    return { x: (start + end - width) / 2, y: centre - height / 2, width, height };
  });
  // Links run straight within a column and bend only between columns, where no node can be in their way.
  const at = ({ layer, centre }: Slot, side: 'start' | 'end'): Point => ({ x: columns[layer]![side], y: centre });
  const routes = graph.links.map(({ from, to }, link) => [
    outlet(boxes[from]!),
    at(slots[from]!, 'end'),
    ...passages[link]!.flatMap((slot) => [at(slot, 'start'), at(slot, 'end')]),
    at(slots[to]!, 'start'),
    inlet(boxes[to]!),
  ]);
  return { boxes, routes };
};

/** Puts each node in the layer just before its earliest consumer. The link that closes a cycle is ignored. */
function assignLayers({ nodes, links }: Graph): number[] {
  const inputs = nodes.map((): number[] => []);
  const waitingOutputs = nodes.map(() => 0);
  for (const { from, to } of links) {
    inputs[to]!.push(from);
    waitingOutputs[from]!++;
  }
  const distances = nodes.map(() => 0);
  const remaining = new Set(nodes.keys());
  const ready = [...remaining].filter((node) => waitingOutputs[node] === 0);
  while (remaining.size > 0) {
    const node = ready.pop() ?? remaining.values().next().value!;
    remaining.delete(node);
    for (const input of inputs[node]!.filter((input) => remaining.has(input))) {
      distances[input] = Math.max(distances[input]!, distances[node]! + 1);
      if (--waitingOutputs[input]! === 0) ready.push(input);
    }
  }
  const farthest = distances.reduce((most, distance) => Math.max(most, distance), 0);
  return distances.map((distance) => farthest - distance);
}

/** Orders a layer by its neighbours on one side, and moves each slot as near to them as the others allow. */
function place(layer: Slot[], side: Side): void {
  for (const slot of layer) {
    if (slot[side].length > 0)
      slot.centre = slot[side].reduce((sum, { centre }) => sum + centre, 0) / slot[side].length;
  }
  layer.sort((a, b) => a.centre - b.centre);

  // Slots that would collide are pooled into a tight run, which is centred on what its members want.
  let edge = 0;
  const packed = layer.map(({ height }) => (edge += height + LANE_GAP_PX) - height / 2);
  const runs: { shift: number; length: number }[] = [];
  layer.forEach((slot, index) => {
    let run = { shift: slot.centre - packed[index]!, length: 1 };
    while (runs.length > 0 && runs.at(-1)!.shift > run.shift) {
      const before = runs.pop()!;
      const length = before.length + run.length;
      run = { shift: (before.shift * before.length + run.shift * run.length) / length, length };
    }
    runs.push(run);
  });
  let index = 0;
  for (const { shift, length } of runs) {
    for (const end = index + length; index < end; index++) layer[index]!.centre = packed[index]! + shift;
  }
}

function measureColumns(layers: Slot[][]): { start: number; end: number }[] {
  let end = 0;
  return layers.map((layer) => {
    let [width, bend] = [0, 0];
    for (const slot of layer) {
      width = Math.max(width, slot.width);
      for (const input of slot.inputs) bend = Math.max(bend, Math.abs(input.centre - slot.centre));
    }
    const start = end + Math.min(MAX_LAYER_GAP_PX, MIN_LAYER_GAP_PX + Math.round(bend * GAP_PER_BEND));
    end = start + width;
    return { start, end };
  });
}
