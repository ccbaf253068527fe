import { max, median, min, scaleLinear } from 'd3';
import type { ReactNode } from 'react';
import { formatDuration } from '@/lib/format';
import type { Measurement } from '@/lib/plan/compare/comparison';
import styles from './timing-plot.module.css';

const WIDTH_PX = 280;
const MARGIN_PX = 6;
const ROW_PX = 36;
const AXIS_PX = 16;

/** A dot for each run and a bar at each median, on one scale from zero. */
export function TimingPlot({ measurement: { basis, before, after } }: { measurement: Measurement }): ReactNode {
  const rows = [
    { name: basis.kind === 'earlier' ? 'Before (earlier)' : 'Before', side: 'before', timesMs: before?.timesMs ?? [] },
    { name: 'After', side: 'after', timesMs: after.timesMs },
  ]
    .filter(({ timesMs }) => timesMs.length > 0)
    .map((row) => {
      const [lowMs, medianMs, highMs] = [min(row.timesMs)!, median(row.timesMs)!, max(row.timesMs)!];
      const spread = `median ${formatDuration(medianMs)}, ${formatDuration(lowMs)} to ${formatDuration(highMs)}`;
      return { ...row, medianMs, highMs, spread };
    });
  const x = scaleLinear([0, max(rows, (row) => row.highMs)!], [MARGIN_PX, WIDTH_PX - MARGIN_PX]).nice(3);
  const ticks = x.ticks(3);
  const heightPx = rows.length * ROW_PX + AXIS_PX;

  return (
    <svg
      role="img"
      aria-label={`Run times. ${rows.map(({ name, spread }) => `${name}: ${spread}`).join('. ')}`}
      className={styles.plot}
      viewBox={`0 0 ${WIDTH_PX} ${heightPx}`}
    >
      {rows.map(({ name, side, timesMs, medianMs, spread }, index) => (
        <g key={side} className={styles[side]} transform={`translate(0 ${index * ROW_PX + 24})`}>
          <text y={-13} className={styles.name}>
            {name}
          </text>
          <text x={WIDTH_PX} y={-13} textAnchor="end">
            {spread}
          </text>
          <line className={styles.track} x1={MARGIN_PX} x2={WIDTH_PX - MARGIN_PX} />
          {timesMs.map((timeMs, run) => (
            <circle key={run} cx={x(timeMs)} r={3.5} />
          ))}
          <line className={styles.median} x1={x(medianMs)} x2={x(medianMs)} y1={-7} y2={7} />
        </g>
      ))}
      {ticks.map((tick, index) => (
        <text
          key={tick}
          x={x(tick)}
          y={heightPx - 4}
          textAnchor={index === 0 ? 'start' : index === ticks.length - 1 ? 'end' : 'middle'}
        >
          {tick === 0 ? 0 : formatDuration(tick)}
        </text>
      ))}
    </svg>
  );
}
