import { ChevronLeft, ChevronRight, Copy, PanelRight, Rotate3d } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '@/components/ui/button';
import { Menu, type MenuItem } from '@/components/ui/menu';
import { Tooltip } from '@/components/ui/tooltip';
import { formatCount } from '@/lib/format';
import styles from './table-view.module.css';
import { TRANSPOSED_PAGE_ROWS } from './use-grid-model';

interface Toggle {
  isOn: boolean;
  set(isOn: boolean): void;
}

interface TableToolbarProps {
  raw: Toggle;
  transposed: Toggle;
  inspector: Toggle;
  /** What the copy menu would take: "3 cells". */
  copySubject: string;
  copyItems: MenuItem[];
  hasRows: boolean;
  actions?: ReactNode;
  /** The find field, and whatever there is to report. */
  children: ReactNode;
}

export function TableToolbar(props: TableToolbarProps): ReactNode {
  const { raw, transposed, inspector, copySubject, copyItems, hasRows, actions, children } = props;
  const toggling = ({ isOn, set }: Toggle) => ({ 'aria-pressed': isOn, disabled: !hasRows, onClick: () => set(!isOn) });
  return (
    <div role="group" aria-label="Grid tools" className={styles.toolbar}>
      <div className={styles.reports}>{children}</div>
      <div className={styles.group}>
        <Tooltip label="Show every value as its text">
          <Button variant="ghost" size="sm" {...toggling(raw)}>
            Raw
          </Button>
        </Tooltip>
        <IconButton size="sm" label="Transpose" {...toggling(transposed)}>
          <Rotate3d />
        </IconButton>
        <Menu align="end" items={[{ heading: copySubject }, ...copyItems]}>
          <IconButton size="sm" label="Copy cells" disabled={!hasRows}>
            <Copy />
          </IconButton>
        </Menu>
        <IconButton size="sm" label="Inspect cell" shortcut="Enter" {...toggling(inspector)}>
          <PanelRight />
        </IconButton>
        {actions}
      </div>
    </div>
  );
}

/** Turns the pages of the transposed view. */
export function RowPager({
  start,
  rowCount,
  goTo,
}: {
  start: number;
  rowCount: number;
  goTo(row: number): void;
}): ReactNode {
  if (rowCount <= TRANSPOSED_PAGE_ROWS) return null;
  const end = Math.min(rowCount, start + TRANSPOSED_PAGE_ROWS);
  return (
    <span className={styles.group}>
      <IconButton
        size="sm"
        label="Previous rows"
        disabled={start === 0}
        onClick={() => goTo(start - TRANSPOSED_PAGE_ROWS)}
      >
        <ChevronLeft />
      </IconButton>
      <IconButton size="sm" label="Next rows" disabled={end === rowCount} onClick={() => goTo(end)}>
        <ChevronRight />
      </IconButton>
      Rows {formatCount(start + 1)}–{formatCount(end)}
    </span>
  );
}
