import { useMemo, useState } from 'react';
import { formatCount } from '@/lib/format';
import type { Matches } from '@/lib/result/find';
import { lineOf, type CellAddress } from '@/lib/result/table-range';
import { CellValue } from './cell-value';
import { gutterWidth, MIN_COLUMN_PX, namesWidth, recordWidth } from './geometry';
import { layTracks, type DrawnCell, type GridModel } from './grid-model';
import { MarkedText } from './marked-text';
import { flip } from './selection';
import type { Arrangement } from './use-arrangement';
import type { GridColumns } from './use-columns';

/** A cell draws no more of its value than this, which holds the longest `bar()`. Copying takes all of it. */
const PREVIEW_BYTES = 3072;
/** The transposed view lays this many rows side by side; a browser cannot scroll across a million. */
export const TRANSPOSED_PAGE_ROWS = 100;

interface GridModelOptions {
  arrangement: Arrangement;
  columns: GridColumns;
  matches?: Matches;
  /** Set for the transposed view: the first row of its page. */
  pageStart?: number;
  widthPx: number;
}

export function useGridModel({ arrangement, columns, matches, pageStart, widthPx }: GridModelOptions): GridModel {
  const { table, sort, pinned, heatScales } = arrangement;
  const { rowCount, summaryRows } = table.result;
  const [recordWidths, setRecordWidths] = useState<Record<number, number>>({});

  return useMemo(() => {
    const { result } = table;
    const columnAt = (place: number) => columns.columns[table.columns[place]!]!;
    const rowLabel = (row: number): string | undefined => summaryRows[row - rowCount]?.label;
    const lastOfData = { row: Math.max(0, rowCount - 1), column: table.columns.length - 1 };
    const drawCell = ({ row, column }: CellAddress): DrawnCell => {
      const { index, name, isNumber, rendering } = columnAt(column);
      const line = lineOf(table, row);
      const cell = result.cell(line, index, PREVIEW_BYTES);
      return {
        content: <CellValue cell={cell} rendering={rendering} columnName={name} line={line} />,
        isNumber: pageStart === undefined && isNumber,
        isMatch: matches?.columnsIn(row).includes(column) ?? false,
        heat: row < rowCount ? heatScales?.get(index)?.(cell.text) : undefined,
      };
    };

    if (pageStart === undefined) {
      return {
        rowCount,
        footerCount: summaryRows.length,
        columnCount: table.columns.length,
        lastOfData,
        tracks: layTracks(table.columns.map((_, place) => columnAt(place).width)),
        pinnedCount: pinned.length,
        gutterPx: gutterWidth(rowCount, summaryRows.length > 0),
        isTransposed: false,
        heading(place) {
          const { index, name, type, isNumber } = columnAt(place);
          const direction = sort?.column === index ? sort.direction : undefined;
          return { name, type, isNumber, isPinned: place < pinned.length, sort: direction };
        },
        rowHeading: (row) => rowLabel(row) ?? row + 1,
        cell: drawCell,
        resize: (place, px) => columns.resize(columnAt(place).index, px),
      };
    }

    const allRows = rowCount + summaryRows.length;
    const length = Math.min(TRANSPOSED_PAGE_ROWS, allRows - pageStart);
    const gutterPx = namesWidth(result.columns, widthPx);
    const autoPx = recordWidth(columns.columns, (widthPx - gutterPx) / length);
    return {
      rowCount: table.columns.length,
      footerCount: 0,
      columnCount: allRows,
      lastOfData: flip(lastOfData),
      tracks: layTracks(
        Array.from({ length }, (_, at) => recordWidths[pageStart + at] ?? autoPx),
        pageStart,
      ),
      pinnedCount: 0,
      gutterPx,
      isTransposed: true,
      heading: (row) => ({ name: rowLabel(row) ?? `Row ${formatCount(row + 1)}` }),
      rowHeading: (place) => (
        <>
          <b>
            <MarkedText text={columnAt(place).name} />
          </b>{' '}
          <span title={columnAt(place).type}>{columnAt(place).type}</span>
        </>
      ),
      cell: (address) => drawCell(flip(address)),
      resize: (row, px = autoPx) =>
        setRecordWidths((widths) => ({ ...widths, [row]: Math.max(MIN_COLUMN_PX, Math.round(px)) })),
    };
  }, [table, rowCount, summaryRows, columns, sort, pinned, heatScales, matches, pageStart, widthPx, recordWidths]);
}
