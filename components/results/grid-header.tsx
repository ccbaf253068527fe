import { memo, useRef, type ReactNode } from 'react';
import { cx } from '@/components/ui/cx';
import styles from './grid.module.css';
import { MarkedText } from './marked-text';
import type { GridColumn, GridColumns } from './use-columns';

interface ResizeHandleProps {
  column: GridColumn;
  resize: GridColumns['resize'];
}

/** For the pointer only: the keyboard resizes the active cell's column with Alt+Shift and an arrow. */
function ResizeHandle({ column, resize }: ResizeHandleProps): ReactNode {
  const leftEdgeX = useRef(0);
  return (
    <div
      aria-hidden
      className={styles.handle}
      title="Drag to resize, double-click to fit"
      onPointerDown={(event) => {
        leftEdgeX.current = event.clientX - column.width;
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={(event) => {
        if (event.currentTarget.hasPointerCapture(event.pointerId))
          resize(column.index, event.clientX - leftEdgeX.current);
      }}
      onDoubleClick={() => resize(column.index)}
    />
  );
}

interface GridHeaderProps {
  columns: GridColumn[];
  resize: GridColumns['resize'];
}

export const GridHeader = memo(function GridHeader({ columns, resize }: GridHeaderProps): ReactNode {
  return (
    <div role="row" aria-rowindex={1} className={styles.header}>
      <div role="columnheader" aria-colindex={1} aria-label="Row" className={styles.gutter}>
        #
      </div>
      {columns.map((column) => (
        <div
          key={column.index}
          role="columnheader"
          aria-colindex={column.index + 2}
          title={`${column.name}\n${column.type}`}
          className={cx(styles.heading, column.rendering.kind === 'number' && styles.number)}
          style={{ marginLeft: column.left, width: column.width }}
        >
          <div className={styles.name}>
            <MarkedText text={column.name} />
          </div>
          <div className={styles.type}>{column.type}</div>
          <ResizeHandle column={column} resize={resize} />
        </div>
      ))}
    </div>
  );
});
