import { ChevronDown, ChevronRight, TriangleAlert } from 'lucide-react';
import { useEffect, useRef, type CSSProperties, type ReactNode } from 'react';
import { cx } from '@/components/ui/cx';
import { describeStep } from '@/lib/plan/step-summary';
import styles from './plan-graph.module.css';
import { StepIcon } from './step-icon';
import { moveInOutline, treeEvents, type TreeActions } from './tree-events';
import { describeRows, type TreeNode } from './use-plan-tree';

/** Deeper steps are not indented further, or a long chain would leave no room for its text. */
const MAX_INDENT_LEVELS = 16;

interface PlanOutlineProps {
  nodes: TreeNode[];
  actions: TreeActions;
  selectedStepId?: number;
  matches?: ReadonlySet<number>;
}

/** The plan as indented text, result first, with nothing cut. */
export function PlanOutline({ nodes, actions, selectedStepId, matches }: PlanOutlineProps): ReactNode {
  const tree = useRef<HTMLDivElement>(null);
  useEffect(() => {
    tree.current?.querySelector('[aria-selected="true"]')?.scrollIntoView({ block: 'nearest' });
  }, [selectedStepId]);
  const tabStop = Math.max(
    0,
    nodes.findIndex(({ step }) => step.id === selectedStepId),
  );

  return (
    <div
      ref={tree}
      role="tree"
      aria-label="Plan outline"
      className={styles.outline}
      {...treeEvents(nodes, actions, moveInOutline(nodes))}
    >
      {nodes.map(({ step, depth, label, side, rows, time, spot, findings, collapsedSteps }, position) => (
        <div
          key={step.id}
          data-step-id={step.id}
          role="treeitem"
          aria-label={label}
          aria-level={depth + 1}
          aria-selected={step.id === selectedStepId}
          aria-expanded={step.children.length > 0 ? collapsedSteps === 0 : undefined}
          tabIndex={position === tabStop ? 0 : -1}
          className={cx(styles.row, matches && !matches.has(step.id) && styles.dimmed)}
          style={{ '--depth': Math.min(depth, MAX_INDENT_LEVELS), '--share': spot?.share ?? 0 } as CSSProperties}
        >
          <span data-toggle className={styles.chevron}>
            {step.children.length > 0 && (collapsedSteps > 0 ? <ChevronRight /> : <ChevronDown />)}
          </span>
          <StepIcon type={step.type} />
          <span className={styles.words}>
            <b>{step.type}</b> {[side, ...describeStep(step).slice(1)].filter(Boolean).join(' · ')}
          </span>
          {findings.length > 0 && <TriangleAlert className={styles.warning} />}
          {rows.kind !== 'missing' && (
            <span className={cx(styles.figure, styles[rows.kind])}>{describeRows(rows)}</span>
          )}
          {time && <span className={cx(styles.figure, spot ? styles.measured : styles.missing)}>{time}</span>}
        </div>
      ))}
    </div>
  );
}
