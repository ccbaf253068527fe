/** The title and the key, drawn inside the picture so that a saved file has them. */
import { range } from 'd3';
import type { ReactNode } from 'react';
import type { Chart } from '@/lib/chart/model';
import { numberLabel } from '@/lib/chart/ticks';
import { heatScale, rampColor, seriesColor } from './colors';
import { textWidth, truncate } from './measure';

const EDGE_PX = 16;
const ROW_PX = 18;
const SWATCH_PX = 14;
const MAX_NAME_PX = 180;
const RAMP = { steps: 24, stepPx: 5 };
/** The title is heavier than the text that is measured. */
const TITLE_STRETCH = 1.15;

interface Item {
  widthPx: number;
  node: ReactNode;
}

function ramp(chart: Chart): Item {
  const { low, high } = heatScale(chart);
  const [from, to] = [low, high].map((end) => numberLabel(Number(end.toPrecision(6)))) as [string, string];
  const startPx = textWidth(from) + 6;
  const endPx = startPx + RAMP.steps * RAMP.stepPx + 6;
  const node = (
    <>
      <text>{from}</text>
      {range(RAMP.steps).map((step) => (
        <rect
          key={step}
          x={startPx + step * RAMP.stepPx}
          y={-8}
          width={RAMP.stepPx}
          height={8}
          shapeRendering="crispEdges"
          fill={rampColor(step / (RAMP.steps - 1))}
        />
      ))}
      <text x={endPx}>{to}</text>
    </>
  );
  return { widthPx: endPx + textWidth(to), node };
}

function swatch(name: string, index: number): Item {
  const label = truncate(name, MAX_NAME_PX);
  const node = (
    <>
      <rect y={-8.5} width={9} height={9} rx={2} fill={seriesColor(index)} />
      <text x={SWATCH_PX}>{label}</text>
    </>
  );
  return { widthPx: SWATCH_PX + textWidth(label), node };
}

export function chartTitle({ yTitle, split, isLog }: Chart): string {
  return `${yTitle}${split ? ` by ${split.name}` : ''}${isLog ? ' (log scale)' : ''}`;
}

export function layOutLegend(chart: Chart, widthPx: number): { node: ReactNode; heightPx: number } {
  const items: Item[] = [];
  // Without a split, the series' names are the title.
  if (chart.split || chart.series.length === 1) {
    const title = truncate(chartTitle(chart), (widthPx - 2 * EDGE_PX) / TITLE_STRETCH);
    items.push({
      widthPx: textWidth(title) * TITLE_STRETCH,
      node: (
        <text fill="var(--text)" fontWeight={600}>
          {title}
        </text>
      ),
    });
  }
  if (chart.kind === 'heatmap') items.push(ramp(chart));
  else if (chart.split || chart.series.length > 1)
    items.push(...chart.series.map(({ name }, index) => swatch(name, index)));

  let [left, top] = [EDGE_PX, 22];
  const placed = items.map((item, index) => {
    if (left > EDGE_PX && left + item.widthPx > widthPx - EDGE_PX) [left, top] = [EDGE_PX, top + ROW_PX];
    const transform = `translate(${left},${top})`;
    left += item.widthPx + EDGE_PX;
    return (
      <g key={index} transform={transform}>
        {item.node}
      </g>
    );
  });
  return {
    node: (
      <g aria-hidden fill="var(--text-muted)">
        {placed}
      </g>
    ),
    heightPx: top + ROW_PX,
  };
}
