import { useCallback, useMemo, useState } from 'react';
import { formatCompact, formatDuration, plural } from '@/lib/format';
import type { Finding } from '@/lib/plan/findings/finding';
import { formatShare, hotSpots, type HotSpot } from '@/lib/plan/hot-spots';
import type { Figure, Plan, Step } from '@/lib/plan/model';
import { showSteps, type ShownStep } from '@/lib/plan/shown-steps';
import { describeStep } from '@/lib/plan/step-summary';

/** An Expression that takes this share of the time does real work, and is not folded. */
const NOTABLE_SHARE = 0.05;

export type StepMark = 'added' | 'removed' | 'changed';

/** A shown step, with all that the graph and the outline say about it. */
export interface TreeNode extends ShownStep {
  spot?: HotSpot;
  /** "8.2 ms · 56%". Absent until the plan has been measured. */
  time?: string;
  findings: Finding[];
  mark?: StepMark;
  /** The accessible name. */
  label: string;
}

interface TreeOptions {
  plan: Plan;
  showAllSteps?: boolean;
  marks?: Map<number, StepMark>;
  findings?: Finding[];
  selectedStepId?: number;
}

/** The steps on show, parents first. They keep their identity while the selection moves among them. */
export function usePlanTree({ plan, showAllSteps, marks, findings, selectedStepId }: TreeOptions): {
  nodes: TreeNode[];
  toggle: (stepId: number) => void;
} {
  const [collapsed, setCollapsed] = useState<ReadonlySet<number>>(new Set());
  const build = useCallback(
    (forced?: number) => {
      const spots = new Map(hotSpots(plan).map((spot) => [spot.step, spot]));
      const findingsOf = (step: Step) => findings?.filter(({ stepId }) => stepId === step.id) ?? [];
      const mayFold = (step: Step) =>
        !showAllSteps &&
        !marks?.has(step.id) &&
        findingsOf(step).length === 0 &&
        (spots.get(step)?.share ?? 0) < NOTABLE_SHARE;
      return showSteps(plan.root, { mayFold, collapsed, forced }).map((shown): TreeNode => {
        const spot = spots.get(shown.step);
        const time = spot
          ? `${formatDuration(spot.timeMs)} · ${formatShare(spot.share)}`
          : spots.size > 0
            ? 'not timed'
            : undefined;
        const node = { ...shown, spot, time, findings: findingsOf(shown.step), mark: marks?.get(shown.step.id) };
        return { ...node, label: describeNode(node) };
      });
    },
    [plan, showAllSteps, marks, findings, collapsed],
  );
  const usual = useMemo(() => build(), [build]);
  const forced = usual.some(({ step }) => step.id === selectedStepId) ? undefined : selectedStepId;
  const nodes = useMemo(() => (forced === undefined ? usual : build(forced)), [usual, build, forced]);

  function toggle(stepId: number): void {
    const next = new Set(collapsed);
    if (nodes.find(({ step }) => step.id === stepId)?.collapsedSteps) next.delete(stepId);
    else next.add(stepId);
    setCollapsed(next);
  }
  return { nodes, toggle };
}

/** "1.2M rows", "~1.2M rows est." or "? rows". */
export function describeRows(rows: Figure): string {
  if (rows.kind === 'missing') return '? rows';
  const text = `${formatCompact(rows.value)} ${rows.value === 1 ? 'row' : 'rows'}`;
  return rows.kind === 'estimated' ? `~${text} est.` : text;
}

function describeNode({ step, side, rows, time, findings, mark, collapsedSteps }: Omit<TreeNode, 'label'>): string {
  const items = [
    mark,
    ...describeStep(step),
    side && `${side} side of the join`,
    time,
    rows.kind !== 'missing' && describeRows(rows),
    findings.length > 0 && plural(findings.length, 'finding'),
    collapsedSteps > 0 && `${plural(collapsedSteps, 'step')} hidden`,
  ];
  return items.filter(Boolean).join(', ');
}
