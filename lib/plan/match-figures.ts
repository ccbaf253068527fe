import type { Plan, Step } from './model';
import { listSteps, mapSteps } from './steps';

/**
 * `plan` with the figures of `measured`, another form of the same query's plan.
 *
 * The text form may merge or omit steps, so a step is known by its type and the sources under it, and by its remark
 * where that helps. Steps that cannot be told apart pair up in order only if both plans have equally many. Any other
 * step gets no figures rather than a neighbour's.
 */
export function withFiguresOf(plan: Plan, measured: Plan): Plan {
  const sources = new Map([...sourcesUnder(plan.root), ...sourcesUnder(measured.root)]);
  const keys: ((step: Step) => string)[] = [
    (step) => `${step.type}\n${sources.get(step)}\n${remark(step)}`,
    (step) => `${step.type}\n${sources.get(step)}`,
    (step) => `${step.type}\n${remark(step)}`,
  ];
  const twins = new Map<Step, Step>();
  let [ours, theirs] = [listSteps(plan.root), listSteps(measured.root)];
  for (const key of keys) {
    const candidates = groupBy(theirs, key);
    for (const [name, steps] of groupBy(ours, key)) {
      const others = candidates.get(name);
      if (others?.length === steps.length) steps.forEach((step, index) => twins.set(step, others[index]!));
    }
    const taken = new Set(twins.values());
    [ours, theirs] = [ours.filter((step) => !twins.has(step)), theirs.filter((step) => !taken.has(step))];
  }

  const root = mapSteps(plan.root, (step) => {
    const twin = twins.get(step);
    const join = step.join && { ...step.join, sides: step.join.sides ?? twin?.join?.sides };
    return twin ? { ...step, join, figures: twin.figures } : step;
  });
  return { ...plan, root, summary: measured.summary };
}

function remark(step: Step): string {
  return step.description?.replace(/__table\d+\./g, '') ?? '';
}

/** Sorted, because the planner may swap a join's sides from one run to the next. */
function sourcesUnder(root: Step): Map<Step, string> {
  const sources = new Map<Step, string>();
  for (const step of listSteps(root).reverse()) {
    const inputs = step.children.map((child) => sources.get(child)!);
    sources.set(step, inputs.length > 0 ? inputs.sort().join(',') : `${step.type} ${remark(step)}`);
  }
  return sources;
}

function groupBy(steps: Step[], key: (step: Step) => string): Map<string, Step[]> {
  const groups = new Map<string, Step[]>();
  for (const step of steps) {
    const name = key(step);
    if (!groups.get(name)?.push(step)) groups.set(name, [step]);
  }
  return groups;
}
