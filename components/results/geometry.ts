/** The grid's measures. Cells are set in a monospace font, so widths follow from counting characters. */
import type { Rendering } from '@/lib/result/rendering';
import type { Column } from '@/lib/result/table-result';
import { displayLength } from '@/lib/result/text';

export const ROW_PX = 26;
export const HEADER_PX = 42;
export const MIN_COLUMN_PX = 48;
/** Room that automatic widths leave for a vertical scrollbar. */
export const SCROLLBAR_PX = 16;

/** Monospace faces advance by about 0.6 em; these are for 12 px and 11 px. */
const CHARACTER_PX = 7.25;
const SMALL_CHARACTER_PX = 6.65;
const NAME_CHARACTER_PX = 7.6;
const PADDING_PX = 22;
const SWATCH_PX = 34;
const BAR_PX = { perCharacter: 8, min: 160, max: 320 };
/** The least has room for ten digits, so that a counter that grows while rows arrive does not move its neighbours. */
const AUTO_PX = { min: 96, max: 480, maxForHeader: 260 };
const MAX_NAMES_SHARE = 0.4;
const RECORD_PX = 280;
/** A list this short is drawn whole, for screen readers and the browser's own search. */
const WHOLE_LIST_ROWS = 50;
const OVERSCAN_PX = 400;

export interface ColumnPlan {
  rendering: Rendering;
  /** The longest sampled value, in characters. */
  valueCharacters: number;
}

function valueWidth({ rendering, valueCharacters }: ColumnPlan): number {
  if (rendering.kind === 'bar') {
    return Math.min(BAR_PX.max, Math.max(BAR_PX.min, rendering.scaleCharacters * BAR_PX.perCharacter));
  }
  return valueCharacters * CHARACTER_PX + (rendering.kind === 'color' ? SWATCH_PX : 0);
}

/** The width at which nothing that was sampled is cut. */
export function fittedWidth({ name, type }: Column, plan: ColumnPlan): number {
  const header = Math.max(displayLength(name) * NAME_CHARACTER_PX, type.length * SMALL_CHARACTER_PX);
  return Math.ceil(Math.max(Math.min(header, AUTO_PX.maxForHeader), valueWidth(plan)) + PADDING_PX);
}

/** Numbers are never cut. Text is, unless the result has so few columns that `sharePx` is room to spare. */
export function autoWidth(column: Column, plan: ColumnPlan, sharePx: number): number {
  const max = plan.rendering.kind === 'number' ? Infinity : Math.max(AUTO_PX.max, sharePx);
  return Math.floor(Math.max(AUTO_PX.min, Math.min(max, fittedWidth(column, plan))));
}

/** Grows in few steps, not with each digit, so that it holds still while rows arrive. */
export function gutterWidth(rowCount: number, hasLabels: boolean): number {
  const characters = rowCount >= 1000 ? Math.max(8, String(rowCount).length) : hasLabels ? 'Totals'.length : 3;
  return Math.ceil(characters * SMALL_CHARACTER_PX) + 18;
}

/** The row headings of the transposed view, which hold names and types. */
export function namesWidth(columns: Column[], viewPx: number): number {
  const widths = columns.map(
    ({ name, type }) => displayLength(name) * CHARACTER_PX + (type.length + 2) * SMALL_CHARACTER_PX,
  );
  return Math.ceil(
    Math.max(AUTO_PX.min, Math.min(AUTO_PX.max, viewPx * MAX_NAMES_SHARE, Math.max(...widths) + PADDING_PX)),
  );
}

/** A row of the result in the transposed view, where it must hold a value of every column. */
export function recordWidth(columns: { width: number; isNumber: boolean }[], sharePx: number): number {
  const textPx = Math.floor(Math.max(RECORD_PX, sharePx));
  return Math.max(...columns.map(({ width, isNumber }) => (isNumber ? width : Math.min(width, textPx))));
}

function range(start: number, end: number): number[] {
  return Array.from({ length: Math.max(0, end - start) }, (_, index) => start + index);
}

export function visibleRows(top: number, heightPx: number, rowPx: number, rowCount: number): number[] {
  if (rowCount <= WHOLE_LIST_ROWS) return range(0, rowCount);
  return range(Math.floor(top / rowPx), Math.min(rowCount, Math.ceil((top + heightPx) / rowPx)));
}

/** `edges` holds each column's left edge, and then the last one's right edge. */
export function visibleColumns(left: number, widthPx: number, edges: number[]): number[] {
  const first = edges.findLastIndex((edge) => edge <= left - OVERSCAN_PX);
  const end = edges.findIndex((edge) => edge >= left + widthPx + OVERSCAN_PX);
  return range(Math.max(0, first), end < 0 ? edges.length - 1 : end);
}

/** The scroll position nearest to `position` that shows `start` to `end`, or their start if they do not fit. */
export function reveal(position: number, sizePx: number, start: number, end: number): number {
  return Math.min(start, Math.max(position, end - sizePx));
}
