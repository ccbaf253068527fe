import { memo, type ReactNode } from 'react';
import shared from '../graph.module.css';
import { TYPEFACES } from '../typefaces';
import {
  HEADING_HEIGHT_PX,
  HEADING_INDENT_PX,
  LINE_HEIGHT_PX,
  PADDING_PX,
  type Card,
  type Funnel,
} from './card-layout';
import styles from './plan-graph.module.css';
import { StepIcon } from './step-icon';

const HEADING_BASELINE_PX = 18.5;
const BASELINE_PX = 11;
const BAR_HEIGHT_PX = 6;
/** One granule of thousands must still show. */
const MIN_BAR_PX = 2;

/** What is written on a step's card. */
export const CardFace = memo(function CardFace({ card }: { card: Card }): ReactNode {
  const { step, width, remark, source, time, facts, valueLeft, funnel } = card;
  return (
    <>
      <StepIcon type={step.type} x={PADDING_PX - 1} y={6.5} />
      <text
        className={step.type === 'Expression' ? shared.muted : shared.text}
        style={TYPEFACES.title}
        x={HEADING_INDENT_PX}
        y={HEADING_BASELINE_PX}
      >
        {step.type}
      </text>
      {remark && (
        <text className={shared.muted} style={TYPEFACES.note} x={remark.left} y={HEADING_BASELINE_PX}>
          {remark.text}
        </text>
      )}
      {time && (
        <text
          className={step.figures?.timeMs.kind === 'measured' ? shared.text : shared.faint}
          style={TYPEFACES.name}
          x={width - PADDING_PX}
          y={HEADING_BASELINE_PX}
          textAnchor="end"
        >
          {time}
        </text>
      )}
      {source.map((line, index) => (
        <text
          key={index}
          className={styles.source}
          style={TYPEFACES.code}
          x={PADDING_PX}
          y={HEADING_HEIGHT_PX - 3 + BASELINE_PX + index * LINE_HEIGHT_PX}
        >
          {line}
        </text>
      ))}
      {facts.map(({ label, lines, top }) => (
        <g key={label} transform={`translate(0,${top + BASELINE_PX})`}>
          <text className={shared.muted} style={TYPEFACES.note} x={PADDING_PX}>
            {label}
          </text>
          {lines.map((line, index) => (
            <text key={index} className={shared.code} style={TYPEFACES.code} x={valueLeft} y={index * LINE_HEIGHT_PX}>
              {line}
            </text>
          ))}
        </g>
      ))}
      {funnel && <FunnelRows funnel={funnel} width={width} />}
    </>
  );
});

function FunnelRows({ funnel, width }: { funnel: Funnel; width: number }): ReactNode {
  const { top, granules, parts, barLeft, barWidth, granulesRight, stages } = funnel;
  const bar = { x: barLeft, y: -BAR_HEIGHT_PX - 1, height: BAR_HEIGHT_PX, rx: 1.5 };
  const length = (share: number) => (share > 0 ? Math.max(MIN_BAR_PX, barWidth * share) : 0);
  const baseline = BASELINE_PX + 6;
  return (
    <g transform={`translate(0,${top})`} style={TYPEFACES.note}>
      <path className={styles.rule} d={`M0.5,0h${width - 1}`} />
      <text className={shared.text} style={TYPEFACES.name} x={PADDING_PX} y={baseline}>
        {granules}
      </text>
      <text className={shared.muted} x={width - PADDING_PX} y={baseline} textAnchor="end">
        {parts}
      </text>
      {stages.map((stage, index) => {
        const ink = stage.shareAfter < stage.shareBefore ? shared.text : shared.muted;
        return (
          <g
            key={index}
            data-stage={stage.name}
            transform={`translate(0,${baseline + 1 + (index + 1) * LINE_HEIGHT_PX})`}
          >
            <text className={ink} x={PADDING_PX}>
              {stage.name}
            </text>
            <rect className={styles.pruned} {...bar} width={length(stage.shareBefore)} />
            <rect className={styles.kept} {...bar} width={length(stage.shareAfter)} />
            <text className={ink} x={granulesRight} textAnchor="end">
              {stage.granules}
            </text>
            <text className={shared.muted} x={width - PADDING_PX} textAnchor="end">
              {stage.parts}
            </text>
          </g>
        );
      })}
    </g>
  );
}
