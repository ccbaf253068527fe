import {
  useEffectEvent,
  useId,
  useLayoutEffect,
  useMemo,
  type CSSProperties,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
} from 'react';
import { cx } from '@/components/ui/cx';
import type { CellAddress } from '@/lib/result/table-range';
import { HEADER_PX, reveal, ROW_PX, visibleColumns, visibleRows } from './geometry';
import { GridHeader } from './grid-header';
import { selectByKey } from './grid-keys';
import type { GridModel, Track } from './grid-model';
import { GridRow } from './grid-row';
import styles from './grid.module.css';
import { contains, rangeOf, selectCell, type Selection } from './selection';
import { addressOf, usePointerSelection, type Point } from './use-pointer-selection';
import { useVirtualScroll } from './use-virtual-scroll';

const RESIZE_STEPS_PX: Record<string, number> = { ArrowLeft: -24, ArrowRight: 24 };
/** Pinned columns that would cover more of the view than this scroll with the rest. */
const MAX_PINNED_SHARE = 0.75;

export interface GridProps {
  model: GridModel;
  isBusy: boolean;
  selection?: Selection;
  onSelect(selection: Selection): void;
  onCopy(): void;
  onInspect(): void;
  onSort(place: number): void;
  /** `address` is a cell's, or a heading's, whose row or column is -1. */
  onMenu(address: CellAddress, point: Point): void;
}

/** A table that draws only the rows and columns in view. */
export function Grid({ model, isBusy, selection, onSelect, onCopy, onInspect, onSort, onMenu }: GridProps): ReactNode {
  const { rowCount, footerCount, gutterPx, tracks } = model;
  const allRows = rowCount + footerCount;
  const hasCells = allRows > 0 && tracks.length > 0;
  const { ref, trackPx, viewport, scrollTo } = useVirtualScroll(HEADER_PX + allRows * ROW_PX);
  const bodyWidth = viewport.width - gutterPx;
  const bodyHeight = viewport.height - HEADER_PX - footerCount * ROW_PX;
  const edges = useMemo(() => [0, ...tracks.map(({ left, width }) => left + width)], [tracks]);
  const stuckCount = edges[model.pinnedCount]! <= bodyWidth * MAX_PINNED_SHARE ? model.pinnedCount : 0;
  const stuckPx = edges[stuckCount]!;
  const trackOf = (place: number): Track => tracks[place - tracks[0]!.place]!;
  const activeId = useId();

  const rows = visibleRows(viewport.top, bodyHeight, ROW_PX, rowCount);
  const indexes = visibleColumns(viewport.left, bodyWidth, edges);
  const [start, end] = [Math.max(stuckCount, indexes[0] ?? 0), (indexes.at(-1) ?? -1) + 1];
  const shownTracks = useMemo(
    () => [...tracks.slice(0, stuckCount), ...tracks.slice(start, end)],
    [tracks, stuckCount, start, end],
  );
  const active = selection?.active;
  const range = selection && rangeOf(selection);
  const isActiveDrawn =
    active &&
    shownTracks.some(({ place }) => place === active.column) &&
    (active.row >= rowCount || rows.includes(active.row));
  const firstInView = (): Selection =>
    selectCell({
      row: Math.min(allRows - 1, Math.ceil(viewport.top / ROW_PX)),
      column: (tracks.find(({ left }) => left >= viewport.left) ?? tracks.at(-1)!).place,
    });

  const revealCell = useEffectEvent(({ row, column }: CellAddress) => {
    const { left, width } = trackOf(column);
    scrollTo({
      top: reveal(viewport.top, bodyHeight, row * ROW_PX, (row + 1) * ROW_PX),
      left:
        column < stuckCount
          ? undefined
          : reveal(viewport.left, bodyWidth - stuckPx, left - stuckPx, left + width - stuckPx),
    });
  });
  const toReveal = selection?.isStill || viewport.height === 0 ? undefined : selection;
  useLayoutEffect(() => {
    if (toReveal) revealCell(toReveal.active);
  }, [toReveal]);

  const inBody = ({ x, y }: Point): Point => {
    const { left, top } = ref.current!.getBoundingClientRect();
    return { x: x - left - gutterPx, y: y - top - HEADER_PX };
  };
  const onMouseDown = usePointerSelection({
    selection,
    last: model.lastOfData,
    onSelect,
    cellAt(point) {
      const inside = inBody(point);
      const [x, y] = [clamp(inside.x, bodyWidth - 1), clamp(inside.y, viewport.height - HEADER_PX - 1)];
      const rowsPx = Math.min(bodyHeight, rowCount * ROW_PX);
      const isInFooter = y >= rowsPx && (selection?.anchor.row ?? 0) >= rowCount;
      const row = isInFooter ? rowCount + (y - rowsPx) / ROW_PX : (viewport.top + clamp(y, rowsPx - 1)) / ROW_PX;
      const contentX = x < stuckPx ? x : x + viewport.left;
      return {
        row: clamp(Math.floor(row), allRows - 1),
        column: tracks.findLast(({ left }) => left <= contentX)!.place,
      };
    },
    scrollToward(point, axes) {
      const { x, y } = inBody(point);
      const beyondX = axes.x ? x - clamp(x, bodyWidth) : 0;
      const beyondY = axes.y ? y - clamp(y, bodyHeight) : 0;
      scrollTo({ top: viewport.top + beyondY, left: viewport.left + beyondX });
      return beyondX !== 0 || beyondY !== 0;
    },
  });

  const openColumnMenu = ({ row, column }: CellAddress): void => {
    const { left, top } = ref.current!.getBoundingClientRect();
    const x = trackOf(column).left - (column < stuckCount ? 0 : viewport.left);
    const point = { x: left + gutterPx + clamp(x, bodyWidth), y: top + HEADER_PX };
    onMenu(model.isTransposed ? { row, column: -1 } : { row: -1, column }, point);
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    if (!hasCells) return;
    const { key, shiftKey } = event;
    const hasMod = event.ctrlKey || event.metaKey;
    const from = selection ?? firstInView();
    const stepPx = RESIZE_STEPS_PX[key];
    if (key === 'ContextMenu' || (shiftKey && key === 'F10') || (event.altKey && key === 'ArrowDown')) {
      openColumnMenu(from.active);
    } else if (event.altKey) {
      if (!stepPx || !shiftKey) return;
      model.resize(from.active.column, trackOf(from.active.column).width + stepPx);
    } else if (hasMod && !shiftKey && key.toLowerCase() === 'c') onCopy();
    else if (key === 'Enter' && !hasMod) onInspect();
    else {
      const to = selectByKey(event, from, model, Math.max(1, Math.floor(bodyHeight / ROW_PX)));
      if (!to) return;
      onSelect(to);
    }
    event.preventDefault();
  };

  const onClick = (event: MouseEvent): void => {
    const control = (event.target as Element).closest<HTMLElement>('button[data-control]')?.dataset.control;
    if (!control) return;
    const address = addressOf(event)!;
    ref.current!.focus();
    if (control === 'sort') onSort(address.column);
    else openColumnMenu(address);
  };

  const onContextMenu = (event: MouseEvent): void => {
    event.preventDefault();
    const address = addressOf(event);
    if (!address) return;
    const isCell = address.row >= 0 && address.column >= 0;
    if (isCell && !(range && contains(range, address))) onSelect({ ...selectCell(address), isStill: true });
    onMenu(address, { x: event.clientX, y: event.clientY });
  };

  const drawRow = (row: number): ReactNode => {
    const selected = range && row >= range.first.row && row <= range.last.row ? range : undefined;
    return (
      <GridRow
        key={row}
        model={model}
        row={row}
        tracks={shownTracks}
        stuckCount={stuckCount}
        firstSelected={selected?.first.column}
        lastSelected={selected?.last.column}
        activeColumn={active?.row === row ? active.column : undefined}
        activeId={activeId}
      />
    );
  };
  const measures = { '--gutter': `${gutterPx}px`, '--row': `${ROW_PX}px`, '--header': `${HEADER_PX}px` };

  return (
    <div
      ref={ref}
      role="grid"
      aria-label="Result"
      aria-readonly
      aria-multiselectable
      aria-busy={isBusy}
      aria-rowcount={allRows + 1}
      aria-colcount={model.columnCount + 1}
      aria-activedescendant={isActiveDrawn ? activeId : undefined}
      tabIndex={0}
      className={cx(styles.grid, model.isTransposed && styles.transposed)}
      style={measures as CSSProperties}
      onKeyDown={onKeyDown}
      onMouseDown={hasCells ? onMouseDown : undefined}
      onClick={onClick}
      onContextMenu={onContextMenu}
      onDoubleClick={(event) => (event.target as Element).closest('[role=gridcell]') && onInspect()}
      onFocus={(event) => {
        if (hasCells && !selection && event.currentTarget.matches(':focus-visible'))
          onSelect({ ...firstInView(), isStill: true });
      }}
    >
      <div className={styles.track} style={{ height: trackPx, width: gutterPx + edges.at(-1)! }}>
        <div className={styles.frame} style={{ maxHeight: viewport.height }}>
          <GridHeader model={model} tracks={shownTracks} stuckCount={stuckCount} />
          <div className={styles.body} style={{ height: Math.min(rowCount * ROW_PX, Math.max(0, bodyHeight)) }}>
            <div role="rowgroup" style={{ marginTop: (rows[0] ?? 0) * ROW_PX - viewport.top }}>
              {rows.map(drawRow)}
            </div>
          </div>
          {footerCount > 0 && (
            <div role="rowgroup" className={styles.summaries}>
              {Array.from({ length: footerCount }, (_, index) => drawRow(rowCount + index))}
            </div>
          )}
        </div>
      </div>
    </div>
  );
}

function clamp(value: number, max: number): number {
  return Math.max(0, Math.min(max, value));
}
