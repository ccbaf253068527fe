/**
 * Recovers a pipeline's edges from its text by replaying how the engine built it: each processor, in the order made,
 * takes its inputs from the oldest streams still open and adds its outputs to them.
 */
import type { PipelineEdge, Processor } from '../model';

export interface PipelineStep {
  /** As printed: last made first. */
  processors: Processor[];
  children: PipelineStep[];
}

/** Open outputs of one processor. */
interface Streams {
  from: number;
  count: number;
}

/** `steps` are in the order printed, parents first. */
export function inferWiring(steps: PipelineStep[]): PipelineEdge[] {
  const edges: PipelineEdge[] = [];
  const outputs = new Map<PipelineStep, Streams[]>();

  function connect(open: Streams[], processor: Processor, wanted: number): void {
    let used = 0;
    for (const streams of open) {
      const count = Math.min(wanted, streams.count);
      if (count > 0) edges.push({ from: streams.from, to: processor.id, count });
      wanted -= count;
      streams.count -= count;
      if (streams.count > 0) break;
      used++;
    }
    open.splice(0, used);
  }

  function chain(open: Streams[], processors: Processor[]): Streams[] {
    for (const processor of processors) {
      connect(open, processor, processor.count * (processor.ports?.inputs ?? 1));
      open.push({ from: processor.id, count: processor.count * (processor.ports?.outputs ?? 1) });
    }
    return open;
  }

  for (const step of steps.toReversed()) {
    const inputs = step.children.map((child) => outputs.get(child) ?? []);
    outputs.set(step, chain(inputs.flat(), step.processors.toReversed()));
  }
  return edges;
}
