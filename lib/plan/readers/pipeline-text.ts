/**
 * Reads the text of EXPLAIN PIPELINE: "(Step)", then the step's processors, last made first, then the steps that feed
 * it. The indentation nests the steps truly, but says nothing of the wiring, which `inferWiring` works out.
 */
import type { Pipeline, Processor, StepGroup } from '../model';
import { checkDepth, checkSize, PlanReadError } from './input';
import { indentOf } from './lines';
import { readProcessorLabel } from './pipeline-dot';
import { inferWiring, type PipelineStep } from './pipeline-wiring';

const STEP = /^\((\w+)\)$/;
const PORTS = / (\d{1,9}) → (\d{1,9})$/;

export function startsPipelineText(lines: string[], index: number): boolean {
  return /^\([A-Z][a-z]\w*\)$/.test(lines[index]!.trim());
}

export function readPipelineText(text: string): Pipeline {
  checkSize(text);
  const processors: Processor[] = [];
  const groups: StepGroup[] = [];
  const steps: PipelineStep[] = [];
  const headers = new Map<number, string[]>();
  const path: { step: PipelineStep; indent: number }[] = [];
  let headerIndent = Infinity;

  for (const raw of text.split('\n')) {
    const [line, indent] = [raw.trim(), indentOf(raw)];
    const stepType = STEP.exec(line)?.[1];
    const ports = PORTS.exec(line);
    const label = line.slice(0, ports?.index);
    if (line && (line.startsWith('Header') || indent > headerIndent + 2)) {
      if (line.startsWith('Header')) headers.set(processors.length - 1, []);
      headerIndent = Math.min(headerIndent, indent);
      headers.get(processors.length - 1)?.push(line.replace(/^Header[^:]*:\s*/, ''));
      continue;
    }
    headerIndent = Infinity;
    if (stepType) {
      while (path.length > 1 && path.at(-1)!.indent >= indent) path.pop();
      const step: PipelineStep = { processors: [], children: [] };
      path.at(-1)?.step.children.push(step);
      checkDepth(path.push({ step, indent }));
      steps.push(step);
      groups.push({ id: groups.length, stepType });
    } else if (indent >= (path.at(-1)?.indent ?? Infinity) && /^\w/.test(label)) {
      const processor: Processor = { id: processors.length, ...readProcessorLabel(label), group: groups.length - 1 };
      if (ports) processor.ports = { inputs: Number(ports[1]), outputs: Number(ports[2]) };
      for (const part of groups.at(-1)!.stepType === 'Join' ? splitResizes(processor) : [processor]) {
        processors.push(part);
        steps.at(-1)!.processors.push(part);
      }
    }
  }
  if (processors.length === 0) throw new PlanReadError('This pipeline has no processors.');

  const edges = inferWiring(steps).map((edge) => ({ ...edge, header: headers.get(edge.from) }));
  // A whole pipeline ends in a source, or in a read that prints none.
  const last = steps.at(-1)!.processors.at(-1);
  const endsInSource = last ? last.ports?.inputs === 0 : groups.at(-1)!.stepType.startsWith('Read');
  const lacksSide = steps.some((step, id) => groups[id]!.stepType === 'Join' && step.children.length < 2);
  return { processors, edges, groups, wiring: 'inferred', cutOff: !endsInSource || lacksSide };
}

/** The engine merges neighbours by name. A join's "Resize × 2 6 → 3" is two unlike ones, with the ports of the first made. */
function splitResizes(processor: Processor): Processor[] {
  if (processor.name !== 'Resize' || processor.count !== 2) return [processor];
  return [
    { ...processor, count: 1, ports: undefined },
    { ...processor, count: 1, id: processor.id + 1 },
  ];
}
