import { memo, type ReactNode } from 'react';
import { cx } from '@/components/ui/cx';
import type { TableResult } from '@/lib/result/table-result';
import { CellValue } from './cell-value';
import styles from './grid.module.css';
import type { CellAddress } from './navigation';
import type { GridColumn } from './use-columns';

/** A cell draws no more of its value than this, which holds the longest `bar()`. Copying takes all of it. */
const PREVIEW_BYTES = 3072;

interface GridRowProps {
  result: TableResult;
  /** Past the result's `rowCount`, a summary row. */
  row: number;
  columns: GridColumn[];
  /** The active cell's column, if it is in this row. */
  activeColumn: number | undefined;
  activeId: string;
  onActivate(address: CellAddress): void;
}

/** The line of the result that a row of the grid shows. */
export function lineOf(result: TableResult, row: number): number {
  return result.summaryRows[row - result.rowCount]?.line ?? row;
}

export const GridRow = memo(function GridRow({
  result,
  row,
  columns,
  activeColumn,
  activeId,
  onActivate,
}: GridRowProps): ReactNode {
  const line = lineOf(result, row);
  return (
    <div role="row" aria-rowindex={row + 2} className={cx(styles.row, activeColumn !== undefined && styles.activeRow)}>
      <div role="rowheader" aria-colindex={1} className={styles.gutter}>
        {result.summaryRows[row - result.rowCount]?.label ?? row + 1}
      </div>
      {columns.map(({ index, name, rendering, left, width }) => (
        <div
          key={index}
          id={index === activeColumn ? activeId : undefined}
          role="gridcell"
          aria-colindex={index + 2}
          aria-selected={index === activeColumn || undefined}
          className={cx(styles.cell, rendering.kind === 'number' && styles.number)}
          style={{ marginLeft: left, width }}
          onMouseDown={() => onActivate({ row, column: index })}
        >
          <CellValue cell={result.cell(line, index, PREVIEW_BYTES)} rendering={rendering} columnName={name} />
        </div>
      ))}
    </div>
  );
});
