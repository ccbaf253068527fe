import { memo, type CSSProperties, type ReactNode } from 'react';
import { cx } from '@/components/ui/cx';
import type { GridModel, Track } from './grid-model';
import styles from './grid.module.css';

interface GridRowProps {
  model: GridModel;
  row: number;
  tracks: Track[];
  stuckCount: number;
  /** The selected columns, if the selection takes in this row. */
  firstSelected?: number;
  lastSelected?: number;
  /** The active cell's column, if it is in this row. */
  activeColumn?: number;
  activeId: string;
}

/** The first `stuckCount` columns stay beside the row headings while the others scroll. */
export function placeTrack(
  { place, left, width }: Track,
  stuckCount: number,
): { className?: string; style: CSSProperties } {
  if (place >= stuckCount) return { style: { marginLeft: left, width } };
  return {
    className: cx(styles.stuck, place === stuckCount - 1 && styles.lastStuck),
    style: { left: `calc(var(--gutter) + ${left}px)`, width },
  };
}

export const GridRow = memo(function GridRow(props: GridRowProps): ReactNode {
  const { model, row, tracks, stuckCount, firstSelected = 0, lastSelected = -1, activeColumn, activeId } = props;
  return (
    <div role="row" aria-rowindex={row + 2} className={cx(styles.row, lastSelected >= 0 && styles.selectedRow)}>
      <div role="rowheader" aria-colindex={1} className={styles.gutter}>
        {model.rowHeading(row)}
      </div>
      {tracks.map((track) => {
        const column = track.place;
        const { content, isNumber, isMatch, heat } = model.cell({ row, column });
        const { className, style } = placeTrack(track, stuckCount);
        const isActive = column === activeColumn;
        return (
          <div
            key={column}
            id={isActive ? activeId : undefined}
            role="gridcell"
            aria-colindex={column + 2}
            aria-selected={(column >= firstSelected && column <= lastSelected) || undefined}
            data-match={isMatch || undefined}
            className={cx(
              styles.cell,
              isNumber && styles.number,
              isActive && styles.active,
              heat !== undefined && styles.heated,
              className,
            )}
            style={{ ...style, '--level': heat } as CSSProperties}
          >
            {content}
          </div>
        );
      })}
    </div>
  );
});
