import { Network, Play } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { SqlField } from '@/components/live/sql-field';
import { Button } from '@/components/ui/button';
import styles from './card.module.css';
import { Output, type Outcome } from './output';
import { StopButton } from './parts';
import { useJob } from './use-job';

/** A query of a lesson, to run and to change. */
export function Example({
  kind,
  sql: original,
  setup,
}: {
  kind: 'run' | 'plan';
  sql: string;
  setup: string;
}): ReactNode {
  const [sql, setSql] = useState(original);
  const job = useJob<Outcome>();
  const run = (): void =>
    job.start((withTables) =>
      withTables<Outcome>(setup, async (tables) =>
        kind === 'plan' ? { plan: await tables.plan(sql) } : { rows: await tables.query(sql) },
      ),
    );
  return (
    <div role="group" aria-label="Example" className={styles.card}>
      <SqlField label="Example query" value={sql} onChange={setSql} onRun={run} />
      <div className={styles.actions}>
        <Button size="sm" onClick={run}>
          {kind === 'plan' ? <Network /> : <Play />}
          {kind === 'plan' ? 'Show plan' : 'Run'}
        </Button>
        {sql !== original && (
          <Button size="sm" variant="ghost" onClick={() => setSql(original)}>
            Reset
          </Button>
        )}
        <StopButton job={job} />
      </div>
      <Output job={job} />
    </div>
  );
}
