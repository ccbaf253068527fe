import { useId, useMemo, useState, type CSSProperties, type KeyboardEvent, type ReactNode } from 'react';
import { copyText } from '@/components/ui/clipboard';
import type { TableResult } from '@/lib/result/table-result';
import { spellStrayBytes } from '@/lib/result/text';
import { gutterWidth, HEADER_PX, reveal, ROW_PX, visibleColumns, visibleRows } from './geometry';
import { GridHeader } from './grid-header';
import { GridRow, lineOf } from './grid-row';
import styles from './grid.module.css';
import { moveByKey, type CellAddress } from './navigation';
import { useColumns } from './use-columns';
import { useVirtualScroll } from './use-virtual-scroll';

const RESIZE_STEPS_PX: Record<string, number> = { ArrowLeft: -24, ArrowRight: 24 };

/** A table that draws only the rows and columns in view. Its parent renders it again as rows arrive. */
export function Grid({ result, sql }: { result: TableResult; sql: string }): ReactNode {
  const { rowCount, summaryRows } = result;
  const allRows = rowCount + summaryRows.length;
  const { ref, trackPx, viewport, scrollTo } = useVirtualScroll(HEADER_PX + allRows * ROW_PX);
  const gutterPx = gutterWidth(rowCount, summaryRows.length > 0);
  const bodyWidth = viewport.width - gutterPx;
  const bodyHeight = viewport.height - HEADER_PX - summaryRows.length * ROW_PX;
  const { columns, edges, resize } = useColumns(result, sql, bodyWidth);
  const [chosen, setActive] = useState<CellAddress>();
  // The last lines to arrive can turn out to be no rows, but the blank lines before the summaries.
  const active = chosen && chosen.row < allRows ? chosen : undefined;
  const activeId = useId();

  const rows = visibleRows(viewport.top, bodyHeight, ROW_PX, rowCount);
  const columnIndexes = visibleColumns(viewport.left, bodyWidth, edges);
  const [firstColumn = 0, columnCount] = [columnIndexes[0], columnIndexes.length];
  const shownColumns = useMemo(
    () => columns.slice(firstColumn, firstColumn + columnCount),
    [columns, firstColumn, columnCount],
  );
  const isActiveDrawn =
    active && columnIndexes.includes(active.column) && (active.row >= rowCount || rows.includes(active.row));
  const firstInView = {
    row: Math.min(allRows - 1, Math.ceil(viewport.top / ROW_PX)),
    column: Math.min(
      columns.length - 1,
      edges.findIndex((edge) => edge >= viewport.left),
    ),
  };

  const moveTo = ({ row, column }: CellAddress): void => {
    setActive({ row, column });
    scrollTo({
      top: reveal(viewport.top, bodyHeight, row * ROW_PX, (row + 1) * ROW_PX),
      left: reveal(viewport.left, bodyWidth, edges[column]!, edges[column + 1]!),
    });
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    if (allRows === 0) return;
    const from = active ?? firstInView;
    if (event.altKey) {
      const stepPx = RESIZE_STEPS_PX[event.key];
      if (!stepPx || !event.shiftKey) return;
      resize(from.column, columns[from.column]!.width + stepPx);
    } else if ((event.ctrlKey || event.metaKey) && !event.shiftKey && event.key.toLowerCase() === 'c') {
      void copyText(spellStrayBytes(result.cell(lineOf(result, from.row), from.column).text ?? 'NULL'));
    } else {
      const pageRows = Math.max(1, Math.floor(bodyHeight / ROW_PX));
      const to = moveByKey(event, from, { row: allRows - 1, column: columns.length - 1 }, pageRows);
      if (!to) return;
      moveTo(to);
    }
    event.preventDefault();
  };

  const drawRow = (row: number): ReactNode => (
    <GridRow
      key={row}
      result={result}
      row={row}
      columns={shownColumns}
      activeColumn={active?.row === row ? active.column : undefined}
      activeId={activeId}
      onActivate={setActive}
    />
  );
  const measures = {
    '--gutter': `${gutterPx}px`,
    '--row': `${ROW_PX}px`,
    '--header': `${HEADER_PX}px`,
  } as CSSProperties;

  return (
    <div
      ref={ref}
      role="grid"
      aria-label="Result"
      aria-readonly
      aria-busy={result.state === 'loading'}
      aria-rowcount={allRows + 1}
      aria-colcount={columns.length + 1}
      aria-activedescendant={isActiveDrawn ? activeId : undefined}
      tabIndex={0}
      className={styles.grid}
      style={measures}
      onKeyDown={onKeyDown}
      onFocus={(event) => {
        if (allRows > 0 && event.currentTarget.matches(':focus-visible')) setActive((cell) => cell ?? firstInView);
      }}
    >
      <div className={styles.track} style={{ height: trackPx, width: gutterPx + edges.at(-1)! }}>
        <div className={styles.frame} style={{ maxHeight: viewport.height }}>
          <GridHeader columns={shownColumns} resize={resize} />
          <div className={styles.body} style={{ height: Math.min(rowCount * ROW_PX, Math.max(0, bodyHeight)) }}>
            <div role="rowgroup" style={{ marginTop: (rows[0] ?? 0) * ROW_PX - viewport.top }}>
              {rows.map(drawRow)}
            </div>
          </div>
          {summaryRows.length > 0 && (
            <div role="rowgroup" className={styles.summaries}>
              {summaryRows.map((_, index) => drawRow(rowCount + index))}
            </div>
          )}
        </div>
      </div>
    </div>
  );
}
