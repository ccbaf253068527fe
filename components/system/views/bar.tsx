import type { ReactNode } from 'react';
import styles from './views.module.css';

/** A share from 0 to 1. The figure is always written beside it, so it is hidden from screen readers. */
export function Bar({ share, color }: { share: number; color?: string }): ReactNode {
  return (
    <span className={styles.bar} aria-hidden>
      <span style={{ width: `${Math.min(1, share || 0) * 100}%`, background: color }} />
    </span>
  );
}

const SERIES_COLORS = 7;

export function seriesColor(index: number): string {
  return `var(--chart-${(index % SERIES_COLORS) + 1})`;
}
