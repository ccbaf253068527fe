import * as Plot from '@observablehq/plot';
import { create, sum } from 'd3';
import { isDrawn, topOf, type Chart, type Point } from '@/lib/chart/model';
import { stepOf, xAxis, yAxis } from './axes';
import { heatScale, seriesColor } from './colors';
import { truncate } from './measure';

const MARGIN_RIGHT_PX = 32;
const X_TITLE_PX = 22;
/** The share of its step that a bar, or a group of bars, fills. */
const BAR_FILL = 0.76;
const MAX_BAR_PX = 72;
/** A line with no more points than this shows each. */
const MAX_MARKED_POINTS = 40;
const MAX_LARGE_DOTS = 1500;
/** Smaller cells would be all seam. */
const MIN_SEAMED_CELL_PX = 6;

/** A drawn point, in pixels. */
export interface Spot {
  left: number;
  top: number;
  series: number;
  point: Point;
  color: string;
}

export interface Drawing {
  nodes: Element[];
  /** From left to right. */
  spots: Spot[];
  frame: { top: number; bottom: number };
}

/** One path for all the dots: tens of thousands of circles would hold up the page. */
function dots(points: Point[], color: string, sizePx: number, opacity: number): Plot.RenderFunction {
  return (_, { x, y }) =>
    create('svg:path')
      .attr('aria-label', 'dot')
      .attr('d', points.map((point) => `M${x!(point.x).toFixed(1)},${y!(topOf(point)).toFixed(1)}h0`).join(''))
      .attr('stroke', color)
      .attr('stroke-width', sizePx)
      .attr('stroke-opacity', opacity)
      .attr('stroke-linecap', 'round')
      .node() as SVGElement;
}

function curve({ kind, series, isStacked }: Chart, index: number, floor: number): Plot.Markish[] {
  const { points } = series[index]!;
  const color = seriesColor(index);
  const isGap = (at: number): boolean => Number.isNaN(points[at]?.y ?? NaN);
  // A value between two gaps has no line to show it.
  const marked = points.filter(
    (point, at) =>
      isDrawn(point) && ((kind === 'line' && points.length <= MAX_MARKED_POINTS) || (isGap(at - 1) && isGap(at + 1))),
  );
  const fillOpacity = isStacked ? 0.55 : 0.16;
  return [
    kind === 'area'
      ? Plot.areaY(points, { x: 'x', y1: (point: Point) => point.base ?? floor, y2: topOf, fill: color, fillOpacity })
      : null,
    Plot.line(points, { x: 'x', y: topOf, stroke: color, strokeWidth: points.length > 500 ? 1.1 : 1.75 }),
    marked.length > 0 ? dots(marked, color, 5, 1) : null,
  ];
}

/** Draws the chart below `topPx`, in a picture of the given size. */
export function draw(chart: Chart, width: number, height: number, topPx: number): Drawing {
  const { kind, series, isStacked, isLog } = chart;
  const step = stepOf(chart);
  const y = yAxis(chart, height - topPx - 50);
  const innerPx = Math.max(1, width - y.marginPx - MARGIN_RIGHT_PX);
  const x = xAxis(chart, step, innerPx, height);
  const marginBottom = x.marginPx + X_TITLE_PX;
  const [[from, to], [bottom]] = [x.scale.domain, y.scale.domain] as [[number, number], [number]];
  const unitsPerPx = (to - from) / innerPx;
  const floor = isLog ? bottom : 0;

  const lanes = kind === 'bar' && !isStacked ? series.length : 1;
  const barWidth = Math.max(unitsPerPx, Math.min((step * BAR_FILL) / lanes, MAX_BAR_PX * unitsPerPx));
  const centerOf = (point: Point, index: number): number =>
    point.x + (lanes > 1 ? (index - (lanes - 1) / 2) * barWidth : 0);
  const heat = kind === 'heatmap' ? heatScale(chart) : undefined;
  const isCrowded = sum(series, ({ points }) => points.length) > MAX_LARGE_DOTS;

  const marksOf = (index: number): Plot.Markish => {
    const points = series[index]!.points.filter(isDrawn);
    const sides = (size: number) => ({
      x1: (point: Point) => centerOf(point, index) - size / 2,
      x2: (point: Point) => centerOf(point, index) + size / 2,
    });
    if (heat) {
      const isSeamed = step / unitsPerPx >= MIN_SEAMED_CELL_PX;
      const cell = isSeamed ? { inset: 0.5, rx: 2 } : { shapeRendering: 'crispEdges' };
      return Plot.rect(points, {
        ...sides(step),
        ...cell,
        y1: index - 0.5,
        y2: index + 0.5,
        fill: (point: Point) => heat.colorOf(point.y),
      });
    }
    if (kind === 'scatter') return dots(points, seriesColor(index), isCrowded ? 3.5 : 6.5, 0.8);
    if (kind !== 'bar') return curve(chart, index, floor);
    const isWide = barWidth / unitsPerPx >= MIN_SEAMED_CELL_PX;
    return Plot.rect(points, {
      ...sides(barWidth),
      y1: (point: Point) => point.base ?? floor,
      y2: topOf,
      fill: seriesColor(index),
      ...(isWide &&
        (isStacked ? { stroke: 'var(--bg)', strokeWidth: 0.5 } : { rx: 2, insetLeft: 0.5, insetRight: 0.5 })),
    });
  };

  const title = Plot.text([truncate(chart.x.title, innerPx)], {
    frameAnchor: 'bottom',
    dy: marginBottom - 8,
    fill: 'var(--text-muted)',
  });
  const plot = Plot.plot({
    width,
    height,
    marginTop: topPx,
    marginRight: MARGIN_RIGHT_PX,
    marginBottom,
    marginLeft: y.marginPx,
    x: { ...x.scale, axis: null },
    y: { ...y.scale, axis: null },
    color: { type: 'identity' },
    marks: [y.marks, x.marks, title, series.map((_, index) => marksOf(index))],
  });

  const [left, top] = [plot.scale('x')!.apply, plot.scale('y')!.apply] as ((value: number) => number)[];
  const spots = series.flatMap(({ points }, index) =>
    points.filter(isDrawn).map((point) => ({
      left: left!(centerOf(point, index)),
      top: top!(heat ? index : topOf(point)),
      series: index,
      point,
      color: heat?.colorOf(point.y) ?? seriesColor(index),
    })),
  );
  return {
    nodes: [...plot.children].filter((node) => node.localName !== 'style'),
    spots: spots.sort((a, b) => a.left - b.left),
    frame: { top: topPx, bottom: height - marginBottom },
  };
}
