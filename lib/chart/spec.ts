/** What to draw, as plain JSON that names columns, so that it outlives the result it was made for. */
import type { Field } from './fields';

export type ChartKind = 'line' | 'bar' | 'area' | 'scatter' | 'heatmap';

export interface ChartSpec {
  kind: ChartKind;
  /** Unset, the row number. */
  x?: string;
  /** Numeric columns. With none, rows are counted. A heatmap's colour is the first. */
  y: string[];
  /** A series for each of its values; in a heatmap, a row of cells. */
  split?: string;
  stack?: boolean;
  log?: boolean;
}

/** Whether every column that `spec` names is there, and can do its job. */
export function fits({ x, y, split }: ChartSpec, fields: Field[]): boolean {
  const roleOf = (name: string) => fields.find((field) => field.name === name)?.role;
  return [x, split].every((name) => name === undefined || roleOf(name)) && y.every((name) => roleOf(name) === 'number');
}

/** On a log scale the heights of a stack's parts would mean nothing. */
export function canStack({ kind, y, split, log }: ChartSpec): boolean {
  return (kind === 'bar' || kind === 'area') && !log && (y.length > 1 || split !== undefined);
}

/** The same columns in another kind of chart. A heatmap needs one for its rows. */
export function withKind(spec: ChartSpec, kind: ChartKind, fields: Field[]): ChartSpec {
  if (kind !== 'heatmap' || spec.split !== undefined) return { ...spec, kind };
  const unused = fields.filter(({ name }) => name !== spec.x && name !== spec.y[0]);
  return { ...spec, kind, split: (unused.find(({ role }) => role === 'category') ?? unused[0])?.name };
}
