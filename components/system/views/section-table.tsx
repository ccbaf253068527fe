import { max } from 'd3';
import { OctagonX, Workflow } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { SqlText } from '@/components/reference/example-block';
import { Button } from '@/components/ui/button';
import type { Row } from '@/lib/engine/select';
import { explainableQuery } from '@/lib/plan/explainable';
import { HOST_COLUMN } from '@/lib/system/cluster';
import { readable, unitOf } from '@/lib/system/readable';
import type { Rows } from '@/lib/system/rows';
import type { TableDrawing } from '@/lib/system/views/model';
import { RowsTable } from '../rows-table';
import { Bar } from './bar';
import { KillDialog } from './kill-dialog';
import { useOpenPlan } from './use-open-plan';
import styles from './views.module.css';

const SQL_COLUMNS = ['query', 'pattern', 'command'];
const SHOWN_SQL_CHARACTERS = 200;

interface SectionTableProps {
  title: string;
  draw: TableDrawing;
  data: Rows;
  empty: string;
  cluster?: string;
  /** The user has done something that changes the rows. */
  onChanged?(): void;
}

/** Replicas on one machine have one host name, so rows may be alike in all their key columns. */
function keysOf(rows: Row[], columns: string[]): Map<Row, string> {
  const counts = new Map<string, number>();
  return new Map(
    rows.map((row) => {
      const key = JSON.stringify([HOST_COLUMN, ...columns].map((column) => row[column]));
      counts.set(key, (counts.get(key) ?? 0) + 1);
      return [row, key + counts.get(key)];
    }),
  );
}

export function SectionTable({ title, draw, data, empty, cluster, onChanged }: SectionTableProps): ReactNode {
  const [toKill, setToKill] = useState<Row>();
  const openPlan = useOpenPlan();
  const keys = keysOf(data.rows, draw.key ?? []);
  const barColumn = data.columns.find(({ name }) => name === draw.bar);
  const barUnit = barColumn && (draw.units?.[barColumn.name] ?? unitOf(barColumn));
  const fullBar = barUnit === 'fraction' ? 1 : (max(data.rows, (row) => Number(row[draw.bar ?? ''])) ?? 1);

  function renderCell(column: string, row: Row): ReactNode {
    const value = row[column];
    if (barUnit && column === draw.bar)
      return (
        <span className={styles.barCell}>
          {value ? readable(value, barUnit) : 'unknown'}
          <Bar share={Number(value) / fullBar} />
        </span>
      );
    if (!value) return undefined;
    if (draw.alarms?.includes(column) && value !== '0') return <span className={styles.alarm}>{value}</span>;
    if (!SQL_COLUMNS.includes(column)) return undefined;
    return (
      <code className={styles.query}>
        <SqlText sql={value.slice(0, SHOWN_SQL_CHARACTERS)} />
      </code>
    );
  }

  function actions(row: Row): ReactNode {
    const sql = (draw.plan && row[draw.plan]) || '';
    const isStopping = row.is_cancelled === '1';
    return (
      <>
        {explainableQuery(sql) !== undefined && (
          <Button variant="ghost" size="sm" aria-label="Open its plan" onClick={() => void openPlan(sql, row.database)}>
            <Workflow />
            Plan
          </Button>
        )}
        {draw.kill && (
          <Button variant="ghost" size="sm" disabled={isStopping} onClick={() => setToKill(row)}>
            <OctagonX />
            {isStopping ? 'Stopping' : 'Kill'}
          </Button>
        )}
      </>
    );
  }

  return (
    <>
      {data.rows.length === 0 ? (
        <p className={styles.empty}>{empty}</p>
      ) : (
        <RowsTable
          label={title}
          data={data}
          hidden={draw.hidden}
          units={draw.units}
          rowKey={(row) => keys.get(row)!}
          renderCell={renderCell}
          actions={draw.plan || draw.kill ? actions : undefined}
          className={styles.rows}
        />
      )}
      {toKill && (
        <KillDialog row={toKill} cluster={cluster} onKilled={onChanged} onClose={() => setToKill(undefined)} />
      )}
    </>
  );
}
