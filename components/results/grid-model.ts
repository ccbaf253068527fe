/** What the grid draws. It knows nothing of results, so that one grid serves a table and its transposed view. */
import type { ReactNode } from 'react';
import type { SortDirection } from '@/lib/result/sort';
import type { CellAddress } from '@/lib/result/table-range';

export interface Track {
  /** The column's place among all the grid's columns. */
  place: number;
  /** From the right edge of the row headings. */
  left: number;
  width: number;
}

export interface Heading {
  name: string;
  type?: string;
  isNumber?: boolean;
  isPinned?: boolean;
  sort?: SortDirection;
}

export interface DrawnCell {
  content: ReactNode;
  isNumber: boolean;
  isMatch: boolean;
  /** From 0 to 1. */
  heat?: number;
}

export interface GridModel {
  /** The rows that scroll. */
  rowCount: number;
  /** The rows after them, which stay in view. */
  footerCount: number;
  columnCount: number;
  /** The last cell of a whole row or column, which takes in no summaries. */
  lastOfData: CellAddress;
  /** Consecutive columns: all of them, or a page of them. */
  tracks: Track[];
  /** How many of the first tracks stay in view. */
  pinnedCount: number;
  gutterPx: number;
  isTransposed: boolean;
  heading(place: number): Heading;
  rowHeading(row: number): ReactNode;
  cell(address: CellAddress): DrawnCell;
  /** Without a width, fits the column to its values. */
  resize(place: number, widthPx?: number): void;
}

export function layTracks(widths: number[], firstPlace: number = 0): Track[] {
  let right = 0;
  return widths.map((width, index) => ({ place: firstPlace + index, left: (right += width) - width, width }));
}
