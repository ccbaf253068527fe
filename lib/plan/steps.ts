import type { Narrowing, Step, TableRead } from './model';

/** What a step or processor is for. Views give each family one icon and colour. */
export type Family = 'read' | 'filter' | 'join' | 'aggregate' | 'sort' | 'limit' | 'expression' | 'route' | 'other';

/** Step types and processor names are open sets that share their words. The first match wins. */
const FAMILY_WORDS: [Family, RegExp][] = [
  ['read', /^(Lazily)?Read|Source$|^Source|^MergeTreeSelect|^Numbers|^Remote/],
  ['filter', /Filter|Having/],
  ['join', /Join|CreatingSet/],
  ['aggregate', /Aggregat|Distinct|Rollup|Cube|Window/],
  ['sort', /Sort/],
  ['limit', /^(Negative|Fractional)?(Limit(?!sChecking)|Offset)/],
  ['expression', /^Expression/],
  ['route', /Resize|Union|Concat|Fork|Copy|Scatter|DelayedPorts/],
];

/** The family of a step type or a processor name. */
export function familyOf(name: string): Family {
  return FAMILY_WORDS.find(([, words]) => words.test(name))?.[0] ?? 'other';
}

/** A step and all that feed it, parents first. */
export function listSteps(root: Step): Step[] {
  const steps: Step[] = [];
  const pending = [root];
  for (let step = pending.pop(); step; step = pending.pop()) {
    steps.push(step);
    for (const child of step.children.toReversed()) pending.push(child);
  }
  return steps;
}

/** A read's parts or granules from the mouth of its funnel to the end, or undefined when it has no funnel. */
export function overallPruning(read: TableRead, unit: 'parts' | 'granules'): Narrowing | undefined {
  const stages = read.pruning.flatMap((stage) => stage[unit] ?? []);
  const [first, last] = [stages[0], stages.at(-1)];
  return first && last && { before: first.before, after: read[unit] ?? last.after };
}

/** A copy of a plan's steps, each passed through `change`. It does not recurse, as plans can be very deep. */
export function mapSteps(root: Step, change: (step: Step) => Step): Step {
  const copies = new Map<Step, Step>();
  for (const step of listSteps(root).reverse()) {
    copies.set(step, { ...change(step), children: step.children.map((child) => copies.get(child)!) });
  }
  return copies.get(root)!;
}
