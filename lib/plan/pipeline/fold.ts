/** Folds the processors that do the same work on parallel streams, so that layout sees a small graph. */
import type { Pipeline, Processor } from '../model';
import { listsBy } from './lists';

/** Like processors of one step, at the same place in their lanes. */
export interface Stage {
  /** The position among the stages, which are in the order that rows flow. */
  id: number;
  name: string;
  detail?: string;
  /** A `StepGroup.id`. */
  group?: number;
  /** One alone, unless the input lists each processor: only then can the stage be expanded. */
  members: Processor[];
  /** How many processors it stands for. */
  count: number;
  /** The streams into and out of all its processors together. */
  streamsIn: number;
  streamsOut: number;
  /** The `Stage.id` of each stage that feeds it. */
  inputs: number[];
  /** The columns that leave it, if the input has them. */
  header?: string[];
}

/** What is drawn: a whole stage, or one processor of an expanded stage. */
export interface FoldedNode {
  /** Stays the same while other stages fold and expand. */
  key: string;
  stage: Stage;
  /** The position in `stage.members`, when the stage is expanded. */
  lane?: number;
}

export interface Folded {
  nodes: FoldedNode[];
  /** Between positions in `nodes`. */
  links: { from: number; to: number; streams: number }[];
}

export function findStages(pipeline: Pipeline): Stage[] {
  const { processors, edges } = pipeline;
  const [incoming, outgoing] = [listsBy(edges, ({ to }) => to), listsBy(edges, ({ from }) => from)];
  const inputsOf = (id: number) => incoming.get(id)?.map(({ from }) => from) ?? [];
  const outputsOf = (id: number) => outgoing.get(id)?.map(({ to }) => to) ?? [];
  const order = flowOrder(processors.length, inputsOf, outputsOf);
  const upstream = classify(processors, order, inputsOf);
  const downstream = classify(processors, order.toReversed(), outputsOf);
  const likeness = ({ id, count }: Processor) => (count > 1 ? id : `${upstream[id]} ${downstream[id]}`);

  const lists = [
    ...listsBy(
      order.map((id) => processors[id]!),
      likeness,
    ).values(),
  ];
  const stageOf = new Map(lists.flatMap((members, stage) => members.map(({ id }) => [id, stage] as const)));
  return lists.map((members, id) => {
    const { name, detail, group } = members[0]!;
    const [into, outOf] = [incoming, outgoing].map((side) => members.flatMap((member) => side.get(member.id) ?? []));
    const ports = (side: 'inputs' | 'outputs') =>
      total(members.map(({ count, ports }) => ({ count: count * (ports?.[side] ?? 0) })));
    return {
      id,
      name,
      detail,
      group,
      members: members.sort((a, b) => a.id - b.id),
      count: total(members),
      streamsIn: ports('inputs') || total(into!),
      streamsOut: ports('outputs') || total(outOf!),
      inputs: [...new Set(into!.map(({ from }) => stageOf.get(from)!))],
      header: outOf![0]?.header,
    };
  });
}

/** The graph to draw, with the stages whose ids are in `expanded` shown processor by processor. */
export function fold({ edges }: Pipeline, stages: Stage[], expanded: ReadonlySet<number>): Folded {
  const nodes: FoldedNode[] = [];
  const nodeOf: number[] = [];
  for (const stage of stages) {
    const isOpen = expanded.has(stage.id) && stage.members.length > 1;
    stage.members.forEach(({ id }, lane) => {
      if (isOpen || lane === 0) nodes.push({ key: `${stage.id}.${lane}`, stage, lane: isOpen ? lane : undefined });
      nodeOf[id] = nodes.length - 1;
    });
  }
  const bundles = listsBy(edges, ({ from, to }) => nodeOf[from]! * nodes.length + nodeOf[to]!);
  const links = [...bundles.values()].map((bundle) => ({
    from: nodeOf[bundle[0]!.from]!,
    to: nodeOf[bundle[0]!.to]!,
    streams: total(bundle),
  }));
  return { nodes, links: links.filter(({ from, to }) => from !== to) };
}

function total(items: { count: number }[]): number {
  return items.reduce((sum, { count }) => sum + count, 0);
}

/** Producers before consumers, a branch at a time. Compact DOT has cycles, whose members come last. */
function flowOrder(size: number, inputsOf: (id: number) => number[], outputsOf: (id: number) => number[]): number[] {
  const waiting = Array.from({ length: size }, (_, id) => inputsOf(id).length);
  const ids = [...waiting.keys()];
  const ready = ids.filter((id) => waiting[id] === 0).reverse();
  const order: number[] = [];
  for (let id = ready.pop(); id !== undefined; id = ready.pop()) {
    order.push(id);
    for (const output of outputsOf(id).reverse()) if (--waiting[output]! === 0) ready.push(output);
  }
  return order.concat(ids.filter((id) => waiting[id]! > 0));
}

/** Gives processors the same number when they are alike, and so is all that lies on one side of them. */
function classify(processors: Processor[], order: number[], neighboursOf: (id: number) => number[]): number[] {
  const numbers = new Map<string, number>();
  const classes: number[] = [];
  for (const id of order) {
    const { name, detail, group } = processors[id]!;
    const neighbours = [...new Set(neighboursOf(id).map((other) => classes[other] ?? `cycle ${id}`))];
    const signature = [name, detail, group, neighbours.sort()].join('\n');
    if (!numbers.has(signature)) numbers.set(signature, numbers.size);
    classes[id] = numbers.get(signature)!;
  }
  return classes;
}
