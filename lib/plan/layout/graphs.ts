import type { Step } from '../model';
import type { Graph, Size } from './geometry';

/** The graph of steps listed parents first, with a size for each. A child that is not listed is left out. */
export function treeOfSteps(steps: Step[], sizes: Size[]): Graph {
  const positions = new Map(steps.map((step, position) => [step, position]));
  const links = steps.flatMap((step, to) =>
    step.children.filter((child) => positions.has(child)).map((child) => ({ from: positions.get(child)!, to })),
  );
  return { nodes: sizes.map(sizeAlone), links };
}

/** A graph is copied to the worker, so it must not drag a whole card along. */
function sizeAlone({ width, height }: Size): Size {
  return { width, height };
}
