import { useMemo, useState } from 'react';
import { planColumns, type ColumnPlan } from '@/lib/result/column-plans';
import type { Rendering } from '@/lib/result/rendering';
import type { Column, TableResult } from '@/lib/result/table-result';
import { isNumeric } from '@/lib/result/types';
import { autoWidth, fittedWidth, MIN_COLUMN_PX } from './geometry';

export interface GridColumn extends Column {
  index: number;
  rendering: Rendering;
  width: number;
}

export interface GridColumns {
  columns: GridColumn[];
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

/** `isRaw` draws every value as its text. */
export function useColumns(result: TableResult, sql: string, roomPx: number, isRaw: boolean): GridColumns {
  const plans = usePlans(result, sql);
  const [chosenWidths, setChosenWidths] = useState<Record<number, number>>({});
  return useMemo(() => {
    const planOf = (index: number): ColumnPlan => {
      const plan = plans[index]!;
      return isRaw
        ? { ...plan, rendering: { kind: isNumeric(result.columns[index]!.type) ? 'number' : 'text' } }
        : plan;
    };
    const columns = result.columns.map((column, index) => {
      const plan = planOf(index);
      const width = chosenWidths[index] ?? autoWidth(column, plan, roomPx / plans.length);
      return { ...column, index, rendering: plan.rendering, width };
    });
    const resize = (index: number, widthPx = fittedWidth(result.columns[index]!, planOf(index))): void =>
      setChosenWidths((widths) => ({ ...widths, [index]: Math.max(MIN_COLUMN_PX, Math.round(widthPx)) }));
    return { columns, resize };
  }, [result, plans, chosenWidths, roomPx, isRaw]);
}
