/** A chart that is ready to draw: few enough points for a page, each of which knows where it came from. */
import type { Field, Role } from './fields';
import type { ChartKind } from './spec';

export interface Point {
  /** A number, a time in milliseconds as `positionOf` gives it, or the index of a category. */
  x: number;
  /** NaN is a gap. */
  y: number;
  /** Where a stacked point starts. */
  base?: number;
  /** The first row behind the point. */
  row: number;
  /** How many rows were added up or counted. 0 holds a series' place in a stack. */
  count: number;
}

export interface Series {
  name: string;
  /** Unset where rows are counted. */
  field?: Field;
  /** In order of x. */
  points: Point[];
}

export interface Chart {
  kind: ChartKind;
  x: { title: string; role: Role; field?: Field; categories: string[] };
  yTitle: string;
  split?: Field;
  /** In a heatmap, the rows of cells. */
  series: Series[];
  isStacked: boolean;
  isLog: boolean;
  /** What was thinned, cut, added up or left out. */
  notes: string[];
}

/** Whether a point stands for a value. */
export function isDrawn({ y, count }: Point): boolean {
  return count > 0 && !Number.isNaN(y);
}

/** Where a point ends, on top of its stack. */
export function topOf({ y, base = 0 }: Point): number {
  return base + y;
}
