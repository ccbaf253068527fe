import { useState, type ReactNode } from 'react';
import { CopyButton } from '@/components/ui/copy-button';
import { Segmented } from '@/components/ui/segmented';
import { OutputFrame } from './output-frame';
import styles from './output.module.css';
import { SqlDiff } from './sql-diff';

const MODES = [
  { value: 'changes', label: 'Changes' },
  { value: 'rewritten', label: 'Rewritten' },
] as const;

/** EXPLAIN SYNTAX: what the engine made of the query. */
export function SyntaxView({ query, rewritten }: { query?: string; rewritten: string }): ReactNode {
  const [mode, setMode] = useState<'changes' | 'rewritten'>('changes');
  return (
    <OutputFrame
      title="The query as ClickHouse rewrites it"
      controls={
        <>
          {query && <Segmented label="Show" value={mode} onChange={(next) => setMode(next)} options={MODES} />}
          <CopyButton label="Copy the rewritten query" text={rewritten} />
        </>
      }
    >
      <div className={styles.sheet} role="group" aria-label="Rewritten query" tabIndex={0}>
        {query && mode === 'changes' ? (
          <SqlDiff before={query} after={rewritten} />
        ) : (
          <pre className={styles.sql}>{rewritten}</pre>
        )}
      </div>
    </OutputFrame>
  );
}
