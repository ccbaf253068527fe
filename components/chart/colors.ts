import { extent, scaleLinear, scaleLog } from 'd3';
import { isDrawn, type Chart } from '@/lib/chart/model';

export function seriesColor(index: number): string {
  return `var(--chart-${index + 1})`;
}

/** From 0 to 1. Lightness alone carries the order, so it reads without colour vision. */
export function rampColor(fraction: number): string {
  const [from, to, part] = fraction < 0.5 ? ['low', 'mid', fraction * 2] : ['mid', 'high', fraction * 2 - 1];
  return `color-mix(in oklab, var(--chart-${to}) ${Math.round(part * 100)}%, var(--chart-${from}))`;
}

/** A heatmap's range of values, and the colour of each. */
export function heatScale({ series, isLog }: Chart): { low: number; high: number; colorOf(value: number): string } {
  const [low = 0, high = 0] = extent(series.flatMap(({ points }) => points.filter(isDrawn).map(({ y }) => y)));
  const scale = isLog ? scaleLog([low, high], [0, 1]) : scaleLinear([low, high], [0, 1]);
  return { low, high, colorOf: (value) => rampColor(scale(value)) };
}
