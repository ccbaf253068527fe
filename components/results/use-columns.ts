import { useMemo, useState } from 'react';
import { measureColumns } from '@/lib/result/measure-columns';
import type { Rendering } from '@/lib/result/rendering';
import type { Column, TableResult } from '@/lib/result/table-result';
import { isNumeric } from '@/lib/result/types';
import { autoWidth, fittedWidth, MIN_COLUMN_PX, type ColumnPlan } from './geometry';

export interface GridColumn extends Column {
  index: number;
  rendering: Rendering;
  isNumber: boolean;
  width: number;
}

export interface GridColumns {
  columns: GridColumn[];
  /** Without a width, fits the column to its values. */
  resize(index: number, widthPx?: number): void;
}

/** Values are measured when the first rows come and once more at the end, when columns may only widen. */
function useValueLengths(result: TableResult): number[] {
  const stage = result.state !== 'loading' ? 'ended' : result.rowCount > 0 ? 'rows' : 'header';
  const [measured, setMeasured] = useState(() => ({ stage, lengths: measureColumns(result) }));
  if (measured.stage !== stage) {
    setMeasured({
      stage,
      lengths: measureColumns(result).map((length, index) => Math.max(length, measured.lengths[index]!)),
    });
  }
  return measured.lengths;
}

export function useColumns(result: TableResult, renderings: Rendering[], roomPx: number): GridColumns {
  const lengths = useValueLengths(result);
  const [chosenWidths, setChosenWidths] = useState<Record<number, number>>({});
  return useMemo(() => {
    const planOf = (index: number): ColumnPlan => ({ rendering: renderings[index]!, valueCharacters: lengths[index]! });
    const columns = result.columns.map((column, index) => {
      const width = chosenWidths[index] ?? autoWidth(column, planOf(index), roomPx / lengths.length);
      return { ...column, index, rendering: renderings[index]!, isNumber: isNumeric(column.type), width };
    });
    const resize = (index: number, widthPx = fittedWidth(result.columns[index]!, planOf(index))): void =>
      setChosenWidths((widths) => ({ ...widths, [index]: Math.max(MIN_COLUMN_PX, Math.round(widthPx)) }));
    return { columns, resize };
  }, [result, lengths, renderings, chosenWidths, roomPx]);
}
