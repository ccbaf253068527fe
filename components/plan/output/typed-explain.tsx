import { useMemo, useState, type ReactNode } from 'react';
import { Segmented } from '@/components/ui/segmented';
import { explainableQuery } from '@/lib/plan/explainable';
import { readTypedExplain } from '@/lib/plan/typed-explain';
import type { QueryResult } from '@/lib/result/read-result';
import { ExplainOutputView } from './explain-output-view';
import styles from './output.module.css';

const MODES = [
  { value: 'drawn', label: 'Visual' },
  { value: 'raw', label: 'Raw' },
] as const;

/** The result of an EXPLAIN that has run. `children` is its raw output, which is all there is if it cannot be read. */
export function TypedExplain(props: { sql: string; result: QueryResult; children: ReactNode }): ReactNode {
  const { sql, result, children } = props;
  const [mode, setMode] = useState<'drawn' | 'raw'>('drawn');
  const output = useMemo(() => readTypedExplain(sql, result), [sql, result]);
  if (!output) return children;
  return (
    <div className={styles.frame}>
      <div className={styles.frame}>
        {mode === 'raw' ? children : <ExplainOutputView output={output} query={explainableQuery(sql)} />}
      </div>
      <div className={styles.modes}>
        <Segmented label="EXPLAIN output" value={mode} onChange={(next) => setMode(next)} options={MODES} />
      </div>
    </div>
  );
}
