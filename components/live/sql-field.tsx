import type { KeyboardEvent, ReactNode } from 'react';
import { SqlText } from '@/components/reference/example-block';
import styles from './sql-field.module.css';

interface SqlFieldProps {
  /** The accessible name. */
  label: string;
  value: string;
  onChange(value: string): void;
  /** Called for Ctrl+Enter or Cmd+Enter. */
  onRun?(): void;
}

/** A few lines of SQL: a transparent textarea over its own highlighted text, which gives it its height. */
export function SqlField({ label, value, onChange, onRun }: SqlFieldProps): ReactNode {
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!onRun || event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    event.stopPropagation();
    onRun();
  };
  return (
    <div className={styles.field}>
      <div className={styles.text} aria-hidden>
        <SqlText sql={value} />
        {'\n'}
      </div>
      <textarea
        aria-label={label}
        value={value}
        rows={1}
        spellCheck={false}
        autoCapitalize="off"
        autoComplete="off"
        autoCorrect="off"
        onChange={(event) => onChange(event.target.value)}
        onKeyDown={onKeyDown}
      />
    </div>
  );
}
