import { useMemo, type ReactNode } from 'react';
import { diffSql } from '@/lib/plan/compare/diff-sql';
import styles from './output.module.css';

/** `after`, with the words that it gained underlined and those that it lost struck out. */
export function SqlDiff({ before, after }: { before: string; after: string }): ReactNode {
  const pieces = useMemo(() => diffSql(before, after), [before, after]);
  return (
    <pre className={styles.sql}>
      {pieces.map(({ kind, text }, index) =>
        kind === 'added' ? <ins key={index}>{text}</ins> : kind === 'removed' ? <del key={index}>{text}</del> : text,
      )}
    </pre>
  );
}
