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

const named = (name: string) => (processor: Processor) => processor.name === name;
const isResize = named('Resize');
const isSquashing = named('SimpleSquashingTransform');
const isFilling = named('FillingRightJoinSide');
const isJoining = named('JoiningTransform');
const countOf = (items: { count: number }[]) => items.reduce((sum, { count }) => sum + count, 0);
const inputsOf = ({ count, ports }: Processor) => count * (ports?.inputs ?? 1);
const outputsOf = ({ id, count, ports }: Processor): Streams => ({ from: id, count: count * (ports?.outputs ?? 1) });

/** `steps` are in the order printed, parents first. */
export function inferWiring(steps: PipelineStep[]): PipelineEdge[] {
  const wiring = new Wiring();
  const outputs = new Map<PipelineStep, Streams[]>();
  for (const step of steps.toReversed()) {
    const inputs = step.children.map((child) => outputs.get(child) ?? []);
    const made = step.processors.toReversed();
    const isHashJoin = inputs.length === 2 && made.some(isJoining);
    outputs.set(step, isHashJoin ? wiring.join(inputs[0]!, inputs[1]!, made) : wiring.chain(inputs.flat(), made));
  }
  return wiring.edges;
}

class Wiring {
  readonly edges: PipelineEdge[] = [];

  chain(open: Streams[], made: Processor[]): Streams[] {
    for (const processor of made) {
      this.connect(open, processor, inputsOf(processor));
      open.push(outputsOf(processor));
    }
    return open;
  }

  /** The right side fills a table, and each JoiningTransform takes that and one stream of the left side. */
  join(left: Streams[], right: Streams[], made: Processor[]): Streams[] {
    let [start, end] = [Math.max(made.findIndex(isFilling), 0), made.findLastIndex(isFilling) + 1];
    while (start > 0 && isSquashing(made[start - 1]!)) start--;
    // The Resize just after DelayedPorts gathers the joined rows.
    while (start > 0 && isResize(made[start - 1]!) && made[start - 2]?.name !== 'DelayedPorts') start--;
    while (end > 0 && end < made.length && isResize(made[end]!)) end++;
    const rest = [...made.slice(0, start), ...made.slice(end)];
    // 26.5 may print the filling under the right side's last step.
    const table = end === 0 ? right : this.fill(right, made.slice(start, end), countOf(rest.filter(isJoining)));

    const probeEnd = rest.findLastIndex(isJoining) + 1;
    const [squashed, delayed, joined]: [Streams[], Streams[], Streams[]] = [[], [], []];
    for (const processor of rest.slice(0, probeEnd)) {
      if (isResize(processor)) {
        this.chain(left, [processor]);
      } else if (isSquashing(processor)) {
        this.connect(left, processor, processor.count);
        squashed.push(outputsOf(processor));
      } else if (isJoining(processor)) {
        this.connect(squashed.length > 0 ? squashed : left, processor, processor.count);
        this.connect(table, processor, processor.count);
        joined.push(outputsOf(processor));
      } else {
        this.connect(delayed, processor, inputsOf(processor));
        (processor.name === 'DelayedJoinedBlocksTransform' ? delayed : joined).push(outputsOf(processor));
      }
    }
    return this.chain(joined, rest.slice(probeEnd));
  }

  private fill(open: Streams[], made: Processor[], probes: number): Streams[] {
    const [fillers, firstFiller] = [countOf(made.filter(isFilling)), made.findIndex(isFilling)];
    const [squashed, filled]: [Streams[], Streams[]] = [[], []];
    for (const [index, processor] of made.entries()) {
      if (isResize(processor)) {
        const streams = index < firstFiller ? open : filled;
        processor.ports ??= { inputs: countOf(streams), outputs: index < firstFiller ? fillers : probes };
        this.chain(streams, [processor]);
      } else {
        this.connect(isFilling(processor) && squashed.length > 0 ? squashed : open, processor, processor.count);
        (isFilling(processor) ? filled : squashed).push(outputsOf(processor));
      }
    }
    return filled;
  }

  /** Moves the oldest `wanted` of the open streams into `processor`. */
  private connect(open: Streams[], processor: Processor, wanted: number): void {
    let used = 0;
    for (const streams of open) {
      const count = Math.min(wanted, streams.count);
      if (count > 0) this.edges.push({ from: streams.from, to: processor.id, count });
      wanted -= count;
      streams.count -= count;
      if (streams.count > 0) break;
      used++;
    }
    open.splice(0, used);
  }
}
