import type { CellAddress, CellRange } from '@/lib/result/table-range';

export interface Selection {
  /** The corner that stays while the selection is extended. */
  anchor: CellAddress;
  /** The corner that moves. */
  active: CellAddress;
  /** Set if the view must not scroll to the active cell, as after a click. */
  isStill?: boolean;
}

export function selectCell(address: CellAddress): Selection {
  return { anchor: address, active: address };
}

export function rangeOf({ anchor, active }: Selection): CellRange {
  return {
    first: { row: Math.min(anchor.row, active.row), column: Math.min(anchor.column, active.column) },
    last: { row: Math.max(anchor.row, active.row), column: Math.max(anchor.column, active.column) },
  };
}

export function contains({ first, last }: CellRange, { row, column }: CellAddress): boolean {
  return row >= first.row && row <= last.row && column >= first.column && column <= last.column;
}

/** `last` is the last cell before the summary rows. With `from`, its rows are extended to `row`. */
export function selectRows(row: number, last: CellAddress, from?: Selection): Selection {
  return { anchor: { row: from?.anchor.row ?? row, column: last.column }, active: { row, column: 0 }, isStill: true };
}

export function selectColumns(column: number, last: CellAddress, from?: Selection): Selection {
  return {
    anchor: { row: last.row, column: from?.anchor.column ?? column },
    active: { row: 0, column },
    isStill: true,
  };
}

export function selectAll(last: CellAddress): Selection {
  return { anchor: last, active: { row: 0, column: 0 }, isStill: true };
}

export function flip({ row, column }: CellAddress): CellAddress {
  return { row: column, column: row };
}

export function flipSelection(selection: Selection): Selection {
  return { ...selection, anchor: flip(selection.anchor), active: flip(selection.active) };
}
