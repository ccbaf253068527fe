import {
  ArrowDownWideNarrow,
  Box,
  Database,
  Funnel,
  Merge,
  Scissors,
  Sigma,
  Split,
  SquareFunction,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { cx } from '@/components/ui/cx';
import type { Point } from '@/lib/plan/layout/geometry';
import { familyOf, type Family } from '@/lib/plan/steps';
import { HEADING_HEIGHT_PX, HEADING_INDENT_PX, LINE_HEIGHT_PX, PADDING_PX, type Card } from './card-layout';
import styles from '../graph.module.css';
import { TYPEFACES } from '../typefaces';

const ICONS: Record<Family, LucideIcon> = {
  read: Database,
  filter: Funnel,
  join: Merge,
  aggregate: Sigma,
  sort: ArrowDownWideNarrow,
  limit: Scissors,
  expression: SquareFunction,
  route: Split,
  other: Box,
};

const BASELINE_PX = 12;
const BAR_HEIGHT_PX = 5;

/** One step of a plan, in SVG alone. */
export function StepCard({ card, at }: { card: Card; at: Point }): ReactNode {
  const family = familyOf(card.step.type);
  return (
    <g
      data-step={card.step.type}
      role="img"
      className={cx(styles.node, styles[family])}
      transform={`translate(${at.x},${at.y})`}
    >
      <title>{card.fullText}</title>
      {card.isMark ? <Mark card={card} /> : <Face card={card} Icon={ICONS[family]} />}
    </g>
  );
}

function Mark({ card: { width, height } }: { card: Card }): ReactNode {
  return (
    <>
      <rect className={styles.box} width={width} height={height} rx={height / 2} />
      <text className={styles.faint} style={TYPEFACES.name} x={width / 2} y={height / 2 + 3.5} textAnchor="middle">
        ƒ
      </text>
    </>
  );
}

function Face({ card, Icon }: { card: Card; Icon: LucideIcon }): ReactNode {
  const { step, width, height, subtitle, facts, valueLeft } = card;
  return (
    <>
      <rect className={styles.box} width={width} height={height} rx={9} />
      <rect className={styles.tile} x={10} y={10} width={26} height={26} rx={6} />
      <Icon className={styles.icon} x={15.5} y={15.5} size={15} />
      <text className={styles.text} style={TYPEFACES.title} x={HEADING_INDENT_PX} y={subtitle ? 20.5 : 27.5}>
        {step.type}
      </text>
      {subtitle && (
        <text
          className={step.read || step.join ? styles.tinted : styles.faint}
          style={step.read ? TYPEFACES.code : TYPEFACES.note}
          x={HEADING_INDENT_PX}
          y={35}
        >
          {subtitle}
        </text>
      )}
      {facts.length > 0 && <path className={styles.rule} d={`M0.5,${HEADING_HEIGHT_PX}h${width - 1}`} />}
      {facts.map(({ label, lines, top }) => (
        <g key={label} transform={`translate(0,${top + BASELINE_PX})`}>
          <text className={styles.faint} style={TYPEFACES.note} x={PADDING_PX}>
            {label}
          </text>
          {lines.map((line, index) => (
            <text key={index} className={styles.code} style={TYPEFACES.code} x={valueLeft} y={index * LINE_HEIGHT_PX}>
              {line}
            </text>
          ))}
        </g>
      ))}
      <Pruning card={card} />
    </>
  );
}

function Pruning({ card: { pruning, width } }: { card: Card }): ReactNode {
  if (!pruning) return null;
  const barWidth = width - 2 * PADDING_PX;
  const bar = { x: PADDING_PX, y: 26, height: BAR_HEIGHT_PX, rx: BAR_HEIGHT_PX / 2 };
  return (
    <g transform={`translate(0,${pruning.top})`}>
      <path className={styles.rule} d={`M0.5,0h${width - 1}`} />
      <text className={styles.text} style={TYPEFACES.name} x={PADDING_PX} y={19}>
        {pruning.granules}
      </text>
      <text className={styles.faint} style={TYPEFACES.note} x={width - PADDING_PX} y={19} textAnchor="end">
        {pruning.parts}
      </text>
      <rect className={styles.track} {...bar} width={barWidth} />
      {pruning.keptShare > 0 && (
        <rect className={styles.tinted} {...bar} width={Math.max(BAR_HEIGHT_PX, barWidth * pruning.keptShare)} />
      )}
    </g>
  );
}
