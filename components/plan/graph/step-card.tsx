import { memo, type CSSProperties, type ReactNode } from 'react';
import { cx } from '@/components/ui/cx';
import { formatCount } from '@/lib/format';
import type { Flow, Point } from '@/lib/plan/layout/geometry';
import { CardFace } from './card-face';
import type { Card } from './card-layout';
import styles from './plan-graph.module.css';
import type { StepMark, TreeNode } from './use-plan-tree';

const MARK_WORDS: Record<StepMark, string> = { added: '+ added', removed: '− removed', changed: '≠ changed' };
const PILL_HEIGHT_PX = 15;
const PILL_CHARACTER_PX = 5.8;

interface StepCardProps {
  node: TreeNode;
  card: Card;
  at: Point;
  flow: Flow;
  selected: boolean;
  /** The one card that Tab reaches. */
  tabStop: boolean;
  /** Absent while there is no search. */
  matches?: boolean;
}

/** One step of a plan, in SVG alone. The graph handles its events, by `data-step-id` and `data-toggle`. */
export const StepCard = memo(function StepCard({
  node,
  card,
  at,
  flow,
  selected,
  tabStop,
  matches,
}: StepCardProps): ReactNode {
  const { step, mark, findings, collapsedSteps, spot } = node;
  const { width, height } = card;
  const hasInputs = step.children.length > 0;
  const toggleAt = flow === 'down' ? { x: width / 2, y: -4 } : { x: -6, y: height / 2 };
  return (
    <g
      data-step={step.type}
      data-step-id={step.id}
      data-mark={mark}
      role="treeitem"
      aria-label={node.label}
      aria-level={node.depth + 1}
      aria-selected={selected}
      aria-expanded={hasInputs ? collapsedSteps === 0 : undefined}
      tabIndex={tabStop ? 0 : -1}
      className={cx(styles.card, mark && styles[mark], matches === false && styles.dimmed, matches && styles.match)}
      style={{ '--share': spot?.share ?? 0 } as CSSProperties}
      transform={`translate(${at.x},${at.y})`}
    >
      <title>{card.fullText}</title>
      {collapsedSteps > 0 && <rect className={styles.box} x={4} y={4} width={width} height={height} rx={7} />}
      <rect className={styles.box} width={width} height={height} rx={7} />
      <CardFace card={card} />
      {mark && <Pill x={36} y={-2} text={MARK_WORDS[mark]} />}
      {findings.length > 0 && (
        <g data-findings={findings.length} className={styles[findings[0]!.severity]}>
          <Pill x={width - 16} y={-2} text={`! ${findings.length}`} />
        </g>
      )}
      {hasInputs && (
        <g data-toggle className={cx(styles.toggle, collapsedSteps > 0 && styles.collapsed)}>
          <title>
            {collapsedSteps > 0 ? 'Show the steps that feed this one' : 'Hide the steps that feed this one'}
          </title>
          <Pill {...toggleAt} text={collapsedSteps > 0 ? `+${formatCount(collapsedSteps)}` : '−'} />
        </g>
      )}
    </g>
  );
});

function Pill({ x, y, text }: Point & { text: string }): ReactNode {
  const width = Math.max(PILL_HEIGHT_PX, text.length * PILL_CHARACTER_PX + 10);
  return (
    <g className={styles.pill} transform={`translate(${x},${y})`}>
      <rect x={-width / 2} y={-PILL_HEIGHT_PX / 2} width={width} height={PILL_HEIGHT_PX} rx={PILL_HEIGHT_PX / 2} />
      <text y={3.5} textAnchor="middle">
        {text}
      </text>
    </g>
  );
}
