import { Search } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { cx } from './cx';
import styles from './field.module.css';

export function TextField({ className, ...rest }: ComponentProps<'input'>): ReactNode {
  return <input className={cx(styles.field, className)} spellCheck={false} autoComplete="off" {...rest} />;
}

export function Select({ className, ...rest }: ComponentProps<'select'>): ReactNode {
  return <select className={cx(styles.field, styles.select, className)} {...rest} />;
}

/** `label` is both the accessible name and the placeholder. */
export function SearchField({ label, className, ...rest }: ComponentProps<'input'> & { label: string }): ReactNode {
  return (
    <span className={cx(styles.search, className)}>
      <Search />
      <TextField type="search" aria-label={label} placeholder={label} {...rest} />
    </span>
  );
}
