import { ArrowDown, ArrowUp, ChevronDown, ChevronsUpDown, Pin } from 'lucide-react';
import { memo, useRef, type ReactNode } from 'react';
import { cx } from '@/components/ui/cx';
import type { GridModel, Track } from './grid-model';
import { placeTrack } from './grid-row';
import styles from './grid.module.css';
import { MarkedText } from './marked-text';

const SORT_ICONS = { ascending: <ArrowUp />, descending: <ArrowDown />, none: <ChevronsUpDown /> };

/** For the pointer only: the keyboard resizes the active cell's column with Alt+Shift and an arrow. */
function ResizeHandle({ track, model }: { track: Track; model: GridModel }): ReactNode {
  const leftEdgeX = useRef(0);
  return (
    <div
      aria-hidden
      data-control="resize"
      className={styles.handle}
      title="Drag to resize, double-click to fit"
      onPointerDown={(event) => {
        leftEdgeX.current = event.clientX - track.width;
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={(event) => {
        if (event.currentTarget.hasPointerCapture(event.pointerId))
          model.resize(track.place, event.clientX - leftEdgeX.current);
      }}
      onDoubleClick={() => model.resize(track.place)}
    />
  );
}

interface GridHeaderProps {
  model: GridModel;
  tracks: Track[];
  stuckCount: number;
}

/** The grid takes the clicks on its buttons, by their `data-control`. The keyboard has the column menu instead. */
export const GridHeader = memo(function GridHeader({ model, tracks, stuckCount }: GridHeaderProps): ReactNode {
  const { isTransposed } = model;
  return (
    <div role="row" aria-rowindex={1} className={styles.header}>
      <div role="columnheader" aria-colindex={1} aria-label={isTransposed ? 'Column' : 'Row'} className={styles.gutter}>
        {isTransposed ? 'Column' : '#'}
      </div>
      {tracks.map((track) => {
        const { name, type, isNumber, isPinned, sort } = model.heading(track.place);
        const { className, style } = placeTrack(track, stuckCount);
        return (
          <div
            key={track.place}
            role="columnheader"
            aria-colindex={track.place + 2}
            aria-label={type && `${name} ${type}`}
            aria-sort={sort}
            title={type && `${name}\n${type}`}
            className={cx(styles.heading, isNumber && styles.number, className)}
            style={style}
          >
            <div className={styles.name}>
              {isPinned && <Pin aria-hidden />}
              <MarkedText text={name} />
            </div>
            <div className={styles.type}>{type}</div>
            {!isTransposed && (
              <div className={styles.controls}>
                <button type="button" tabIndex={-1} data-control="sort" aria-label="Sort" title="Sort">
                  {SORT_ICONS[sort ?? 'none']}
                </button>
                <button
                  type="button"
                  tabIndex={-1}
                  data-control="menu"
                  aria-label="Column menu"
                  title="Column menu"
                  aria-haspopup="menu"
                >
                  <ChevronDown />
                </button>
              </div>
            )}
            <ResizeHandle track={track} model={model} />
          </div>
        );
      })}
    </div>
  );
});
