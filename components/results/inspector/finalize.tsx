import { Play } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { sessionState } from '@/components/editor/sessions';
import { Button } from '@/components/ui/button';
import { Tooltip } from '@/components/ui/tooltip';
import { run } from '@/components/workbench/actions';
import { workspace } from '@/components/workspace/workspace';
import { finalizeColumnSql, finalizeStateSql } from '@/lib/result/finalize';
import { classify } from '@/lib/sql/classify';
import { quoteIdentifier } from '@/lib/sql/quote';
import { splitStatements } from '@/lib/sql/statements';
import styles from './inspector.module.css';

/** The new tab gets this one's database, parameters and settings. */
function runInNewTab(query: string): void {
  const { tabs, activeTabId } = workspace.getState();
  const { params, settings } = tabs.find(({ id }) => id === activeTabId) ?? {};
  const { database } = sessionState(activeTabId);
  const sql = database === sessionState(undefined).database ? query : `USE ${quoteIdentifier(database)};\n${query}`;
  void run(
    workspace.openTab({ title: 'Finalized', sql, params: params ?? {}, settings: settings ?? {} }),
    splitStatements(sql),
  );
}

interface FinalizeProps {
  state: Uint8Array;
  type: string;
  /** The statement that gave the state. */
  sql: string;
  /** Left out for a state inside another value. */
  columnName?: string;
}

export function Finalize({ state, type, sql, columnName }: FinalizeProps): ReactNode {
  const offers = useMemo(() => {
    if (classify(sql).mayWrite) return [];
    const ofValue = finalizeStateSql(state, type);
    return [
      { label: 'finalizeAggregation', hint: 'Show the value of this state, in a new tab', query: ofValue },
      {
        label: ofValue ? 'Whole column' : 'finalizeAggregation',
        hint: 'Run the query again with this column finalized, in a new tab',
        query: columnName && finalizeColumnSql(sql, columnName),
      },
    ].filter(({ query }) => query);
  }, [state, type, sql, columnName]);
  if (offers.length === 0) return null;
  return (
    <div className={styles.toolbar}>
      {offers.map(({ label, hint, query }) => (
        <Tooltip key={label} label={hint}>
          <Button size="sm" onClick={() => runInNewTab(query!)}>
            <Play /> {label}
          </Button>
        </Tooltip>
      ))}
    </div>
  );
}
