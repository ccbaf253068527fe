/** The tree that is drawn: a plan without its folded Expression steps and its collapsed branches. */
import { MISSING } from './figures';
import type { Figure, Step } from './model';
import { listSteps } from './steps';

export interface ShownStep {
  step: Step;
  /** The position of the shown step that takes this one's rows. */
  parent?: number;
  depth: number;
  /** How many steps are hidden behind it, when it is collapsed. */
  collapsedSteps: number;
  /** The rows that it hands on. */
  rows: Figure;
  /** Its part in the join that takes its rows: "left", "right (build)". */
  side?: string;
}

export interface Folding {
  /** Asked of Expression steps with one input: those that only rename or compute columns as rows pass. */
  mayFold: (step: Step) => boolean;
  /** The ids of steps whose inputs are hidden. */
  collapsed: ReadonlySet<number>;
  /** The id of a step that is shown whatever the rest says. */
  forced?: number;
}

type Place = Pick<ShownStep, 'step' | 'parent' | 'depth' | 'side'> & { expected?: Figure };

/** Parents first. */
export function showSteps(root: Step, { mayFold, collapsed, forced }: Folding): ShownStep[] {
  const shown: ShownStep[] = [];
  const pending: Place[] = [{ step: root, depth: 0 }];
  for (let place = pending.pop(); place; place = pending.pop()) {
    const { step, parent, depth, side, expected = MISSING } = place;
    if (step.type === 'Expression' && step.children.length === 1 && step.id !== forced && mayFold(step)) {
      pending.push({ ...place, step: step.children[0]! });
      continue;
    }
    const behind = collapsed.has(step.id) ? listSteps(step).slice(1) : [];
    const collapsedSteps = behind.some(({ id }) => id === forced) ? 0 : behind.length;
    const own = step.figures?.rowsOut ?? MISSING;
    shown.push({ step, parent, depth, side, collapsedSteps, rows: own.kind === 'missing' ? expected : own });
    if (collapsedSteps > 0) continue;
    for (let index = step.children.length - 1; index >= 0; index--) {
      pending.push({
        step: step.children[index]!,
        parent: shown.length - 1,
        depth: depth + 1,
        side: joinSide(step, index),
        expected: step.join?.sides?.[index]?.rows,
      });
    }
  }
  return shown;
}

function joinSide({ join, children }: Step, index: number): string | undefined {
  if (!join || children.length !== 2) return undefined;
  if (index === 0) return 'left';
  return join.algorithm?.includes('Hash') ? 'right (build)' : 'right';
}
