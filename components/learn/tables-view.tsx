import { Table2 } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { SqlText } from '@/components/reference/example-block';
import { Button } from '@/components/ui/button';
import type { Rows, Tables } from '@/lib/learn/tables';
import { quoteIdentifier } from '@/lib/sql/quote';
import { splitStatements } from '@/lib/sql/statements';
import styles from './card.module.css';
import { JobError, Labelled, RowsGrid, StopButton } from './parts';
import { useJob } from './use-job';

const PREVIEW_ROWS = 100;
const CREATE = /^CREATE TABLE\s+/i;

async function preview(tables: Tables): Promise<{ name: string; rows: Rows }[]> {
  const previews = [];
  for (const name of await tables.names()) {
    previews.push({ name, rows: await tables.query(`SELECT * FROM ${quoteIdentifier(name)} LIMIT ${PREVIEW_ROWS}`) });
  }
  return previews;
}

/** The tables' columns, read from the set-up, and their rows on request. */
export function TablesView({ setup }: { setup: string }): ReactNode {
  const job = useJob<Awaited<ReturnType<typeof preview>>>();
  const definitions = useMemo(
    () =>
      splitStatements(setup)
        .filter(({ sql }) => CREATE.test(sql))
        .map(({ sql }) =>
          sql
            .replace(CREATE, '')
            .replace(/\s+ENGINE = (?:Memory|MergeTree)\b|\s+SETTINGS index_granularity = \d+$/g, ''),
        ),
    [setup],
  );
  if (!setup.trim()) return null;
  return (
    <div role="group" aria-label="Tables" className={styles.tables}>
      <div className={styles.definitions}>
        <Table2 />
        <pre>
          <SqlText sql={definitions.join('\n')} />
        </pre>
        <StopButton job={job} />
        {!job.isRunning && (
          <Button
            size="sm"
            variant="ghost"
            onClick={job.value ? job.stop : () => job.start((withTables) => withTables(setup, preview))}
          >
            {job.value ? 'Hide rows' : 'Show rows'}
          </Button>
        )}
      </div>
      <JobError job={job} />
      {job.value?.map(({ name, rows }) => (
        <Labelled key={name} label={rows.rows.length < PREVIEW_ROWS ? name : `${name}, the first ${PREVIEW_ROWS} rows`}>
          <RowsGrid rows={rows} />
        </Labelled>
      ))}
    </div>
  );
}
