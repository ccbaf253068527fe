/**
 * Lays out a pipeline in layers, with parallel streams as straight lanes.
 *
 * A pipeline is nearly a tree of chains, so a fixed few sweeps untangle it. A general layout searches far longer:
 * dagre takes over ten seconds on the 2,500 processors of a join with 130 threads.
 */
import type { Box, Graph, Size } from './geometry';

const LANE_GAP_PX = 12;
/** Between the lanes of two groups: room for one's frame, and the other's frame and label. */
const GROUP_GAP_PX = 32;
const MIN_LAYER_GAP_PX = 20;
const MAX_LAYER_GAP_PX = 160;
/** A gap widens by this share of the farthest that a link moves sideways in it. */
const GAP_PER_BEND = 0.25;
const SWEEPS = 4;

/** A place in a layer, for a node or for a link that passes through. */
interface Slot {
  layer: number;
  width: number;
  height: number;
  group?: number;
  centre: number;
  inputs: Slot[];
  outputs: Slot[];
}

type Side = 'inputs' | 'outputs';

export interface StripGraph {
  /** The nodes of one `group` get layers of their own, and room for a frame. */
  nodes: (Size & { group?: number })[];
  links: (Graph['links'][number] & { thickness?: number })[];
}

/** A layout in one row, with the columns at which it may be broken. */
export interface Strip {
  columns: { start: number; end: number }[];
  /** One for each node. */
  boxes: Box[];
  layerOf: number[];
  /** For each link, its height in every column from its source's to its target's. Empty if it closes a cycle. */
  lanes: { first: number; centres: number[]; thickness: number }[];
}

export function arrangeStrip(graph: StripGraph): Strip {
  const laneHeight = graph.nodes.reduce((most, node) => Math.max(most, node.height), 0);
  const layers: Slot[][] = [];
  const addSlot = (layer: number, width: number, height: number, group?: number): Slot => {
    const slot = { layer, width, height, group, centre: 0, inputs: [], outputs: [] };
    (layers[layer] ??= []).push(slot);
    return slot;
  };

  const layerOf = assignLayers(graph);
  const slots = graph.nodes.map(({ width, group }, node) => addSlot(layerOf[node]!, width, laneHeight, group));
  const chains = graph.links.map(({ from, to, thickness = 0 }) => {
    const chain = [slots[from]!];
    const end = slots[to]!;
    if (end.layer <= chain[0]!.layer) return [];
    for (let layer = chain[0]!.layer + 1; layer <= end.layer; layer++) {
      const next = layer === end.layer ? end : addSlot(layer, 0, thickness, end.group);
      chain.at(-1)!.outputs.push(next);
      next.inputs.push(chain.at(-1)!);
      chain.push(next);
    }
    return chain;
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
  const lanes = graph.links.map(({ from, thickness = 0 }, link) => ({
    first: layerOf[from]!,
    centres: chains[link]!.map(({ centre }) => centre),
    thickness,
  }));
  return { columns, boxes, layerOf, lanes };
}

/**
 * Puts each node in the layer just before its earliest consumer, or before the whole of that consumer's group if it
 * comes from another. The link that closes a cycle is ignored.
 */
function assignLayers({ nodes, links }: StripGraph): number[] {
  const inputs = nodes.map((): { node: number; length: number }[] => []);
  const waitingOutputs = nodes.map(() => 0);
  const connect = (from: number, to: number, length: number) => {
    inputs[to]!.push({ node: from, length });
    waitingOutputs[from]!++;
  };
  /** For each group, an unseen node that is level with the group's first layer. */
  const gates = new Map<number, number>();
  nodes.forEach(({ group }, node) => {
    if (group === undefined) return;
    if (!gates.has(group)) {
      gates.set(group, inputs.push([]) - 1);
      waitingOutputs.push(0);
    }
    connect(gates.get(group)!, node, 0);
  });
  for (const { from, to } of links) {
    const [source, target] = [nodes[from]!.group, nodes[to]!.group];
    connect(from, source === undefined || target === undefined || source === target ? to : gates.get(target)!, 1);
  }

  const distances = inputs.map(() => 0);
  const remaining = new Set(inputs.keys());
  const ready = [...remaining].filter((node) => waitingOutputs[node] === 0);
  /** Where a cycle is best broken: at a node that has a placed consumer. */
  const reached = new Set<number>();
  while (remaining.size > 0) {
    const node = ready.pop() ?? reached.values().next().value ?? remaining.values().next().value!;
    remaining.delete(node);
    reached.delete(node);
    for (const { node: input, length } of inputs[node]!.filter((input) => remaining.has(input.node))) {
      distances[input] = Math.max(distances[input]!, distances[node]! + length);
      if (input < nodes.length) reached.add(input);
      if (--waitingOutputs[input]! === 0) ready.push(input);
    }
  }
  const farthest = nodes.reduce((most, _, node) => Math.max(most, distances[node]!), 0);
  return nodes.map((_, node) => farthest - distances[node]!);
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
  const packed = layer.map(({ height, group }, index) => {
    edge += height + (group === layer[index - 1]?.group ? LANE_GAP_PX : GROUP_GAP_PX);
    return edge - height / 2;
  });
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
