import { measuredValue } from '../figures';
import type { Step } from '../model';
import type { Context } from './rule';
import { scanBehind } from './scan';

export interface InputSize {
  table?: string;
  rows: number;
  basis: 'measured' | 'estimated';
  /** A filter of unknown effect comes between the estimate and the join. */
  isUpperBound: boolean;
  /** The estimate for a side that is a table read with no filter of the user's. */
  unfilteredRows?: number;
}

/** The rows on a join's left (0) or right (1) side: measured if it was run, else estimated from a plain read. */
export function inputSize(join: Step, side: 0 | 1, context: Context): InputSize | undefined {
  const input = join.children[side];
  const scan = scanBehind(input, context);
  const isFiltered = !!scan?.conditions.length;
  const known = { table: scan?.table, unfilteredRows: isFiltered ? undefined : scan?.rows };
  const rows = measuredValue(input?.figures?.rowsOut);
  if (rows !== undefined) return { ...known, rows, basis: 'measured', isUpperBound: false };
  return scan && { ...known, rows: scan.rows, basis: 'estimated', isUpperBound: isFiltered };
}
