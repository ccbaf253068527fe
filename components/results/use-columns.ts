import { useMemo, useState } from 'react';
import { planColumns, type ColumnPlan } from '@/lib/result/column-plans';
import type { Rendering } from '@/lib/result/rendering';
import type { Column, TableResult } from '@/lib/result/table-result';
import { autoWidth, fittedWidth, MIN_COLUMN_PX } from './geometry';

export interface GridColumn extends Column {
  index: number;
  rendering: Rendering;
  /** From the right edge of the row numbers. */
  left: number;
  width: number;
}

export interface GridColumns {
  columns: GridColumn[];
  /** Each column's left edge, and then the last one's right edge. */
  edges: number[];
  /** Without a width, fits the column to its values. */
  resize(index: number, widthPx?: number): void;
}

/** Columns are planned when the first rows come and once more at the end, when they may only widen. */
function usePlans(result: TableResult, sql: string): ColumnPlan[] {
  const stage = result.state !== 'loading' ? 'ended' : result.rowCount > 0 ? 'rows' : 'header';
  const [planned, setPlanned] = useState(() => ({ stage, plans: planColumns(result, sql) }));
  if (planned.stage !== stage) {
    const plans = planColumns(result, sql).map((plan, index) => ({
      ...plan,
      valueCharacters: Math.max(plan.valueCharacters, planned.plans[index]!.valueCharacters),
    }));
    setPlanned({ stage, plans });
  }
  return planned.plans;
}

export function useColumns(result: TableResult, sql: string, roomPx: number): GridColumns {
  const plans = usePlans(result, sql);
  const [chosenWidths, setChosenWidths] = useState<Record<number, number>>({});
  return useMemo(() => {
    const edges = [0];
    const columns = result.columns.map((column, index) => {
      const plan = plans[index]!;
      const left = edges[index]!;
      const width = chosenWidths[index] ?? autoWidth(column, plan, roomPx / plans.length);
      edges.push(left + width);
      return { ...column, index, rendering: plan.rendering, left, width };
    });
    const resize = (index: number, widthPx = fittedWidth(result.columns[index]!, plans[index]!)): void =>
      setChosenWidths((widths) => ({ ...widths, [index]: Math.max(MIN_COLUMN_PX, Math.round(widthPx)) }));
    return { columns, edges, resize };
  }, [result, plans, chosenWidths, roomPx]);
}
