import type { ReactNode } from 'react';
import { CopyButton } from '@/components/ui/copy-button';
import styles from './plan-page.module.css';

const HINTS = [
  { prefix: 'EXPLAIN json = 1, indexes = 1, actions = 1', shows: 'The steps, and how much each index prunes' },
  { prefix: 'EXPLAIN ANALYZE', shows: 'Time and rows of each step. Runs the query; from 26.7' },
  { prefix: 'EXPLAIN PIPELINE graph = 1, compact = 0', shows: 'The processors, and which work in parallel' },
];

export function ExplainHints(): ReactNode {
  return (
    <section className={styles.hints}>
      <h2>Put one of these before your query</h2>
      <ul>
        {HINTS.map(({ prefix, shows }) => (
          <li key={prefix}>
            <code>{prefix}</code>
            <span>{shows}</span>
            <CopyButton label={`Copy ${prefix}`} text={`${prefix} `} />
          </li>
        ))}
      </ul>
    </section>
  );
}
