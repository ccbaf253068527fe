import { linkHorizontal, linkVertical } from 'd3';
import { memo, type ReactNode } from 'react';
import { cx } from '@/components/ui/cx';
import type { Layout } from '@/lib/plan/layout/geometry';
import styles from './plan-graph.module.css';
import { describeRows, type TreeNode } from './use-plan-tree';

const THINNEST_PX = 1.25;
const THICKEST_PX = 12;
/** A handful of rows is a trickle, even in a plan that has no more. */
const MIN_ROWS_FOR_THICKEST = 1000;
const CURVES = { right: linkHorizontal(), down: linkVertical() };
const ARROWHEADS = { right: 'm-5,-3.5l4,3.5l-4,3.5', down: 'm-3.5,-5l3.5,4l3.5,-4' };
const ANCHORS = { [-1]: 'end', 0: 'middle', 1: 'start' } as const;
/** A wider link would swallow its arrowhead. */
const MAX_ARROW_LINK_PX = 2.5;

/**
 * The streams of rows between cards. Width grows with the square root of the rows. Measured streams are solid,
 * estimated ones dashed, and unknown ones in a measured plan dotted.
 */
export const StepLinks = memo(function StepLinks({ nodes, layout }: { nodes: TreeNode[]; layout: Layout }): ReactNode {
  const { boxes, routes, flow } = layout;
  const isMeasured = nodes.some(({ rows }) => rows.kind === 'measured');
  const mostRows = nodes.reduce(
    (most, { rows }) => Math.max(most, rows.kind === 'measured' ? rows.value : 0),
    MIN_ROWS_FOR_THICKEST,
  );

  return nodes.map(({ step, rows, side }, position) => {
    const box = boxes[position]!;
    // The root has no link, and every other node has one.
    const [from, to] = routes[position - 1] ?? [];
    const share = rows.kind === 'measured' ? Math.sqrt(rows.value / mostRows) : 0;
    const width = THINNEST_PX + (THICKEST_PX - THINNEST_PX) * share;
    const isKnown = rows.kind !== 'missing' || isMeasured;
    const label = [position === 0 && isKnown ? 'result' : side, isKnown && describeRows(rows)]
      .filter(Boolean)
      .join(' · ');
    // The label keeps to the side that the link bends away from.
    const sign = !from || !to ? 0 : to.x > from.x + 1 ? -1 : 1;
    const place =
      flow === 'down'
        ? { x: box.x + box.width / 2 + sign * (width / 2 + 8), textAnchor: ANCHORS[sign] }
        : ({ x: box.x + box.width - 2, textAnchor: 'end' } as const);
    return (
      <g
        key={step.id}
        data-rows={isKnown ? rows.kind : undefined}
        className={cx(styles.link, isKnown && styles[rows.kind])}
      >
        {from && to && (
          <path strokeWidth={width} d={CURVES[flow]({ source: [from.x, from.y], target: [to.x, to.y] })!} />
        )}
        {to && width < MAX_ARROW_LINK_PX && <path className={styles.arrow} d={`M${to.x},${to.y}${ARROWHEADS[flow]}`} />}
        {label && (
          <text {...place} y={box.y + box.height + 14}>
            {label}
          </text>
        )}
      </g>
    );
  });
});
