import { useEffect, useEffectEvent, useState, type MouseEvent } from 'react';
import type { CellAddress } from '@/lib/result/table-range';
import { selectAll, selectColumns, selectRows, type Selection } from './selection';

/** While a drag is held outside the grid, it scrolls this often. */
const SCROLL_EVERY_MS = 50;

export interface Point {
  x: number;
  y: number;
}

interface PointerSelectionOptions {
  selection?: Selection;
  /** The last cell of a whole row or column. */
  last: CellAddress;
  onSelect(selection: Selection): void;
  /** The cell nearest to a point of the viewport. */
  cellAt(point: Point): CellAddress;
  /** Scrolls toward a point outside the grid, and says whether it is outside. */
  scrollToward(point: Point, axes: { x: boolean; y: boolean }): boolean;
}

/** The cell that an event happened in. A heading's row or column is -1. */
export function addressOf({ target }: { target: EventTarget }): CellAddress | undefined {
  const cell = (target as Element).closest('[aria-colindex]');
  if (!cell) return undefined;
  return {
    row: Number(cell.parentElement!.getAttribute('aria-rowindex')) - 2,
    column: Number(cell.getAttribute('aria-colindex')) - 2,
  };
}

/** Selecting by click, Shift+click and drag, over cells or headings. Returns the grid's `onMouseDown`. */
export function usePointerSelection(options: PointerSelectionOptions): (event: MouseEvent) => void {
  const { selection, last, onSelect, cellAt, scrollToward } = options;
  const [drag, setDrag] = useState<{ start: CellAddress; point: Point }>();

  const select = (start: CellAddress, to: CellAddress, from?: Selection): Selection => {
    if (start.row < 0) return start.column < 0 ? selectAll(last) : selectColumns(to.column, last, from);
    if (start.column < 0) return selectRows(to.row, last, from);
    return { anchor: from?.anchor ?? to, active: to, isStill: true };
  };

  const follow = useEffectEvent((start: CellAddress, point: Point, scrolls: boolean) => {
    if (scrolls && !scrollToward(point, { x: start.column >= 0, y: start.row >= 0 })) return;
    const next = select(start, cellAt(point), selection);
    if (next.active.row !== selection?.active.row || next.active.column !== selection.active.column) onSelect(next);
  });

  useEffect(() => {
    if (!drag) return;
    let point: Point | undefined;
    const listening = new AbortController();
    const onMove = ({ clientX: x, clientY: y, buttons }: globalThis.MouseEvent): void => {
      if (buttons === 0) setDrag(undefined);
      else if (point || x !== drag.point.x || y !== drag.point.y) follow(drag.start, (point = { x, y }), false);
    };
    addEventListener('mousemove', onMove, { signal: listening.signal });
    addEventListener('mouseup', () => setDrag(undefined), { signal: listening.signal });
    const timer = setInterval(() => point && follow(drag.start, point, true), SCROLL_EVERY_MS);
    return () => {
      listening.abort();
      clearInterval(timer);
    };
  }, [drag]);

  return (event) => {
    const start = addressOf(event);
    if (!start || event.button !== 0 || (event.target as Element).closest('[data-control]')) return;
    onSelect(select(start, start, event.shiftKey ? selection : undefined));
    setDrag({ start, point: { x: event.clientX, y: event.clientY } });
  };
}
