import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '@/components/ui/button';
import { formatCount } from '@/lib/format';
import styles from './inspector.module.css';

export function Pager({
  page,
  pageCount,
  onChange,
}: {
  page: number;
  pageCount: number;
  onChange(page: number): void;
}): ReactNode {
  if (pageCount < 2) return null;
  const button = (label: string, to: number, icon: ReactNode): ReactNode => (
    <IconButton
      size="sm"
      label={label}
      disabled={to === page || to < 0 || to >= pageCount}
      onClick={() => onChange(to)}
    >
      {icon}
    </IconButton>
  );
  return (
    <div className={styles.pager}>
      {button('First page', 0, <ChevronFirst />)}
      {button('Previous page', page - 1, <ChevronLeft />)}
      Page {formatCount(page + 1)} of {formatCount(pageCount)}
      {button('Next page', page + 1, <ChevronRight />)}
      {button('Last page', pageCount - 1, <ChevronLast />)}
    </div>
  );
}
