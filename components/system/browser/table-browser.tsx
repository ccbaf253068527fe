import { BookOpen, ChevronLeft, ChevronRight, Funnel, FunnelX, Gauge, RefreshCw } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { SiteLink } from '@/components/shell/site-link';
import { Button, IconButton } from '@/components/ui/button';
import { cx } from '@/components/ui/cx';
import { EmptyState } from '@/components/ui/empty-state';
import { SearchField, Select } from '@/components/ui/field';
import { Notice } from '@/components/ui/notice';
import { viewOnDemand } from '@/components/ui/on-demand';
import { Spinner } from '@/components/ui/spinner';
import type { Row } from '@/lib/engine/select';
import { formatCount } from '@/lib/format';
import { tableAddress } from '@/lib/system/address';
import {
  browseSql,
  columnsOf,
  defaultBrowse,
  ENDLESS_ROWS,
  PAGE_ROWS,
  readPage,
  type Browse,
} from '@/lib/system/browse';
import type { Condition } from '@/lib/system/conditions';
import { hazardOf } from '@/lib/system/hazards';
import type { RowsColumn } from '@/lib/system/rows';
import type { SystemTable } from '@/lib/system/tables';
import { Loading } from '../loading';
import { ProblemNote } from '../problem-note';
import { RowsTable } from '../rows-table';
import { SqlDisclosure } from '../sql-disclosure';
import { useLoad } from '../use-query';
import { useSettled } from '../use-settled';
import styles from './browser.module.css';
import { ColumnChooser } from './column-chooser';
import { Conditions } from './conditions';
import { PathField } from './path-field';

const TableDocs = viewOnDemand(async () => (await import('./table-docs')).TableDocs, <Loading />);

const WINDOWS_MINUTES = { 'Last 15 minutes': 15, 'Last hour': 60, 'Last 24 hours': 1440, 'Last 7 days': 10_080 };
const REFRESH_SECONDS = [1, 5, 30];

export function TableBrowser({ table, cluster }: { table: SystemTable; cluster?: string }): ReactNode {
  const [state, setState] = useState(() => defaultBrowse(table));
  const [refreshMs, setRefreshMs] = useState<number>();
  const [docsOpen, setDocsOpen] = useState(false);
  // Leave to read one server is not leave to read a cluster.
  const [allowed, setAllowed] = useState<{ cluster?: string }>();
  const hazard = hazardOf(table);
  const isHeld = hazard?.kind === 'costly' && (!allowed || allowed.cluster !== cluster);
  const columns = columnsOf(table, cluster);
  const sql = browseSql(table, { ...state, text: useSettled(state.text.trim()) }, cluster);
  const { data, problem, loading, refresh } = useLoad(
    isHeld ? undefined : sql,
    async (engine, signal) => ({ ...(await readPage(engine, sql, signal)), page: state.page, path: state.path }),
    { refreshMs, keepPrevious: !isHeld },
  );

  const change = (patch: Partial<Browse>): void => setState({ ...state, page: 0, ...patch });
  const add = (condition: Condition): void => change({ conditions: [...state.conditions, condition] });
  const isFiltered = state.text !== '' || state.conditions.length > 0;

  function renderCell(column: string, row: Row): ReactNode {
    if (hazard?.kind === 'path' && column === 'name') {
      const path = `${data!.path.replace(/\/$/, '')}/${row.name}`;
      return (
        <button type="button" className={styles.link} onClick={() => change({ path, text: '', conditions: [] })}>
          {row.name}
        </button>
      );
    }
    if (column !== (table.name === 'tables' ? 'name' : 'table') || !row.database || !row[column]) return undefined;
    return (
      <SiteLink href={tableAddress(row.database, row[column])} className={styles.link}>
        {row[column]}
      </SiteLink>
    );
  }

  function valueActions({ name: column }: RowsColumn, value: string | null): ReactNode {
    const [keep, drop] = value === null ? (['is NULL', 'is not NULL'] as const) : (['=', '!='] as const);
    return (
      <>
        <IconButton
          size="sm"
          label={`Keep rows with this ${column}`}
          onClick={() => add({ column, operator: keep, value: value ?? '' })}
        >
          <Funnel />
        </IconButton>
        <IconButton
          size="sm"
          label={`Hide rows with this ${column}`}
          onClick={() => add({ column, operator: drop, value: value ?? '' })}
        >
          <FunnelX />
        </IconButton>
      </>
    );
  }

  const firstRow = (data?.page ?? 0) * PAGE_ROWS;
  return (
    <div className={styles.browser}>
      <div className={styles.main}>
        <div className={styles.about}>
          <p>{table.comment.split('\n')[0]!.replaceAll('`', '') || `${table.engine} table`}</p>
          <Button variant="ghost" size="sm" aria-expanded={docsOpen} onClick={() => setDocsOpen(!docsOpen)}>
            <BookOpen />
            Documentation
          </Button>
        </div>
        <div className={styles.tools}>
          {hazard?.kind === 'path' && (
            <PathField key={state.path} path={state.path} onChange={(path) => change({ path })} />
          )}
          <SearchField
            label="Filter rows"
            className={styles.text}
            value={state.text}
            onChange={({ target }) => change({ text: target.value })}
          />
          {hazard?.kind === 'log' && (
            <Select
              aria-label="Time window"
              value={state.windowMinutes ?? ''}
              onChange={({ target }) => change({ windowMinutes: Number(target.value) || undefined })}
            >
              {Object.entries(WINDOWS_MINUTES).map(([label, minutes]) => (
                <option key={label} value={minutes}>
                  {label}
                </option>
              ))}
              <option value="">All time</option>
            </Select>
          )}
          <Conditions
            columns={columns}
            conditions={state.conditions}
            onChange={(conditions) => change({ conditions })}
          />
          <span className={styles.end}>
            <ColumnChooser table={table} chosen={state.columns} onChange={(columns) => change({ columns })} />
            {hazard?.kind !== 'costly' && (
              <Select
                aria-label="Auto-refresh"
                value={refreshMs ?? ''}
                onChange={({ target }) => setRefreshMs(Number(target.value) || undefined)}
              >
                <option value="">No auto-refresh</option>
                {REFRESH_SECONDS.map((seconds) => (
                  <option key={seconds} value={seconds * 1000}>
                    Every {seconds} s
                  </option>
                ))}
              </Select>
            )}
            <IconButton label="Refresh" disabled={isHeld} onClick={refresh}>
              {loading ? <Spinner /> : <RefreshCw />}
            </IconButton>
          </span>
        </div>
        {hazard?.kind === 'endless' && (
          <Notice tone="info">
            This table never ends. Filters and sorting see its first {formatCount(ENDLESS_ROWS)} rows.
          </Notice>
        )}
        {problem && <ProblemNote problem={problem} onRetry={refresh} />}
        <div className={cx(styles.rows, loading && data && styles.stale)} aria-busy={loading}>
          {isHeld && (
            <EmptyState
              icon={<Gauge />}
              title="This table is costly to read"
              actions={<Button onClick={() => setAllowed({ cluster })}>Read it</Button>}
            >
              {hazard.reason}
            </EmptyState>
          )}
          {!data && loading && <Loading />}
          {data && (
            <RowsTable
              key={data.page}
              label={`system.${table.name}`}
              className={styles.table}
              data={{
                rows: data.rows,
                columns: data.columns.map((it) => columns.find(({ name }) => name === it.name) ?? it),
              }}
              sort={state.sort}
              onSort={(sort) => change({ sort })}
              renderCell={renderCell}
              valueActions={valueActions}
              empty={
                isFiltered
                  ? 'No rows match the filters.'
                  : hazard?.kind === 'log' && state.windowMinutes
                    ? 'Nothing was logged in this window of time.'
                    : 'No rows at the moment.'
              }
            />
          )}
        </div>
        <div className={styles.footer}>
          <SqlDisclosure sql={sql} title={`system.${table.name}`} />
          <div className={styles.pager}>
            <span role="status" aria-label="Rows shown">
              {data &&
                data.rows.length > 0 &&
                `${formatCount(firstRow + 1)}–${formatCount(firstRow + data.rows.length)}${data.hasMore ? '' : ` of ${formatCount(firstRow + data.rows.length)}`}`}
            </span>
            <IconButton
              size="sm"
              label="Previous page"
              disabled={state.page === 0}
              onClick={() => change({ page: state.page - 1 })}
            >
              <ChevronLeft />
            </IconButton>
            <IconButton
              size="sm"
              label="Next page"
              disabled={!data?.hasMore}
              onClick={() => change({ page: data!.page + 1 })}
            >
              <ChevronRight />
            </IconButton>
          </div>
        </div>
      </div>
      {docsOpen && (
        <aside aria-label="Documentation" className={styles.docs}>
          <TableDocs table={table} onClose={() => setDocsOpen(false)} />
        </aside>
      )}
    </div>
  );
}
