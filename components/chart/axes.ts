/** Scales, ticks and margins. Every x is a number here: a category is its index, with half a step on either side. */
import * as Plot from '@observablehq/plot';
import { extent, max, min, pairs, range, scaleLinear, scaleLog, utcTicks } from 'd3';
import { isDrawn, topOf, type Chart } from '@/lib/chart/model';
import { DAY_MS, numberLabels, timeLabels } from '@/lib/chart/ticks';
import { textWidth, truncate } from './measure';

const X_TICK_SPACING_PX = 110;
const MIN_TIME_TICK_SPACING_PX = 90;
const Y_TICK_SPACING_PX = 48;
const LINE_PX = 14;
const MAX_LABEL_PX = 130;
const SLANT_DEGREES = 40;
const SLANTED_ROOM_PX = 17;
/** Labels this short stay level when they are crowded, and skip some of their number. */
const MAX_LEVEL_LABEL_PX = 30;
/** About what the y axis leaves for a slanted label to reach under. */
const LEFT_ROOM_PX = 36;
const TICK_STYLE = { tickSize: 0, tickPadding: 8, label: null, fill: 'var(--text-faint)' };

export interface Axis {
  scale: Plot.ScaleOptions;
  marks: Plot.Markish[];
  marginPx: number;
}

/** The least distance between two values of x, which is the room that a bar has. */
export function stepOf({ x, series }: Chart): number {
  if (x.role === 'category') return 1;
  const xs = Float64Array.from(new Set(series.flatMap(({ points }) => points.map((point) => point.x)))).sort();
  return min(pairs(xs, (a, b) => b - a)) ?? (x.role === 'time' ? DAY_MS : Math.max(1, Math.abs(xs[0]!) * 1e-9));
}

function categoryAxis(labels: string[], widthPx: number, heightPx: number): Axis {
  const roomPx = widthPx / labels.length;
  const widestPx = Math.min(MAX_LABEL_PX, max(labels, textWidth) ?? 0);
  const isSlanted = widestPx + 8 > roomPx && widestPx > MAX_LEVEL_LABEL_PX;
  const every = Math.ceil((isSlanted ? SLANTED_ROOM_PX : widestPx + 8) / roomPx);
  const limitPx = isSlanted ? Math.min(MAX_LABEL_PX, heightPx / 2.5) : Math.max(MAX_LABEL_PX, roomPx - 8);
  const radians = (SLANT_DEGREES * Math.PI) / 180;
  const reachPx = (index: number): number => (LEFT_ROOM_PX + (index + 0.5) * roomPx) / Math.cos(radians);
  const axis = Plot.axisX(range(0, labels.length, every), {
    ...TICK_STYLE,
    tickFormat: (index: number) => truncate(labels[index]!, Math.min(limitPx, isSlanted ? reachPx(index) : Infinity)),
    tickRotate: isSlanted ? -SLANT_DEGREES : 0,
  });
  const slantPx = isSlanted ? Math.min(widestPx, limitPx) * Math.sin(radians) : 0;
  return { scale: { type: 'linear', domain: [-0.5, labels.length - 0.5] }, marks: [axis], marginPx: 24 + slantPx };
}

export function xAxis(chart: Chart, step: number, widthPx: number, heightPx: number): Axis {
  if (chart.x.role === 'category') return categoryAxis(chart.x.categories, widthPx, heightPx);
  const xs = chart.series.flatMap(({ points }) => points.map(({ x }) => x));
  const [low = 0, high = 0] = extent(xs);
  const isWide = chart.kind === 'bar' || chart.kind === 'heatmap' || low === high;
  const pad = isWide ? step * 0.6 : chart.kind === 'scatter' ? (high - low) * 0.015 : 0;
  const domain = [low - pad, high + pad];
  const count = Math.max(2, widthPx / X_TICK_SPACING_PX);

  let ticks = scaleLinear(domain, [0, 1]).ticks(count);
  if (xs.every(Number.isInteger)) ticks = ticks.filter(Number.isInteger);
  let labels = numberLabels(ticks);
  if (chart.x.role === 'time') {
    // Dates have no hours to mark.
    const most = xs.every((x) => x % DAY_MS === 0) ? Math.max(1, (high - low) / DAY_MS) : count;
    const natural = utcTicks(new Date(low), new Date(high), Math.min(count, most));
    // The calendar's nearest step can give half as many again as were asked for, and dates are wide.
    const every = Math.ceil((natural.length * MIN_TIME_TICK_SPACING_PX) / Math.max(widthPx, 1));
    const dates = natural.filter((_, index) => index % every === 0);
    if (dates.length === 0) dates.push(new Date(low));
    [ticks, labels] = [dates.map(Number), timeLabels(dates)];
  }
  const axis = Plot.axisX(ticks, { ...TICK_STYLE, lineHeight: 1.2, tickFormat: (_, at) => labels[at] });
  const marginPx = 24 + (labels.some((label) => label.includes('\n')) ? LINE_PX : 0);
  return { scale: { type: 'linear', domain }, marks: [axis], marginPx };
}

function rowAxis(names: string[], heightPx: number): Axis {
  const labels = names.map((name) => truncate(name, MAX_LABEL_PX));
  const ticks = range(0, names.length, Math.ceil((LINE_PX * names.length) / Math.max(LINE_PX, heightPx)));
  return {
    scale: { type: 'linear', domain: [names.length - 0.5, -0.5] },
    marks: [Plot.axisY(ticks, { ...TICK_STYLE, tickFormat: (index: number) => labels[index] })],
    marginPx: max(labels, textWidth)! + 24,
  };
}

export function yAxis({ kind, series, isLog }: Chart, heightPx: number): Axis {
  if (kind === 'heatmap')
    return rowAxis(
      series.map(({ name }) => name),
      heightPx,
    );
  const ys = series.flatMap(({ points }) => points.filter(isDrawn).map(topOf));
  let [low = 0, high = 0] = extent(ys);
  const isFilled = kind === 'bar' || kind === 'area';
  const count = Math.max(2, heightPx / Y_TICK_SPACING_PX);
  let domain: number[];
  let ticks: number[];
  if (isLog) {
    // The smallest bar needs some height.
    domain = scaleLog([isFilled || low === high ? low * 0.9 : low, high], [0, 1])
      .nice()
      .domain();
    const [from, to] = domain.map((end) => Math.round(Math.log10(end))) as [number, number];
    ticks = range(from, to + 1, Math.ceil((to - from) / count)).map((power) => Number(`1e${power}`));
  } else {
    if (isFilled || low === high) [low, high] = [Math.min(0, low), Math.max(0, high)];
    const scale = scaleLinear([low, low === high ? 1 : high], [0, 1]).nice(count);
    [domain, ticks] = [scale.domain(), scale.ticks(count)];
    if (ys.every(Number.isInteger)) ticks = ticks.filter(Number.isInteger);
  }
  const labels = numberLabels(ticks);
  return {
    scale: { type: isLog ? 'log' : 'linear', domain },
    marks: [
      Plot.gridY(ticks, { stroke: 'var(--border)', strokeOpacity: 1 }),
      Plot.ruleY(ticks.includes(0) ? [0] : [], { stroke: 'var(--border-strong)' }),
      Plot.axisY(ticks, { ...TICK_STYLE, tickFormat: (_, at) => labels[at] }),
    ],
    marginPx: (max(labels, (label) => textWidth(label)) ?? 0) + 26,
  };
}
