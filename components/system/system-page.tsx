'use client';

import { PanelLeft, SearchX } from 'lucide-react';
import { useSearchParams } from 'next/navigation';
import { Suspense, useState, type ReactNode } from 'react';
import { useConnection } from '@/components/connections/connections';
import { ConnectionNotice } from '@/components/connections/connection-notice';
import { ConnectionPicker } from '@/components/connections/connection-picker';
import { IconButton } from '@/components/ui/button';
import { cx } from '@/components/ui/cx';
import { EmptyState } from '@/components/ui/empty-state';
import { ErrorBoundary } from '@/components/ui/error-boundary';
import { Select } from '@/components/ui/field';
import { viewOnDemand } from '@/components/ui/on-demand';
import { plural } from '@/lib/format';
import { readPlace, type Place } from '@/lib/system/address';
import { CLUSTERS_SQL } from '@/lib/system/cluster';
import { differsByReplica } from '@/lib/system/hazards';
import { missingTable } from '@/lib/system/problems';
import { listSystemTables, type SystemTable } from '@/lib/system/tables';
import { SYSTEM_VIEWS } from '@/lib/system/views/views';
import { Loading } from './loading';
import { Navigation } from './navigation';
import { ProblemNote } from './problem-note';
import styles from './system-page.module.css';
import { useLoad, useQuery, type Loaded } from './use-query';

const SystemView = viewOnDemand(async () => (await import('./views/system-view')).SystemView, <Loading />);
const TableBrowser = viewOnDemand(async () => (await import('./browser/table-browser')).TableBrowser, <Loading />);
const UserTable = viewOnDemand(async () => (await import('./user-table/user-table')).UserTable, <Loading />);

export function SystemPage(): ReactNode {
  // The address is unknown while prerendering, so the fallback is the first paint.
  const frame = (
    <div className={styles.page}>
      <div className={styles.side} />
      <div className={styles.content}>
        <div className={styles.bar} />
        <Loading />
      </div>
    </div>
  );
  return (
    <Suspense fallback={frame}>
      <Page />
    </Suspense>
  );
}

function Page(): ReactNode {
  const asked = readPlace(useSearchParams());
  const place: Place = asked.kind === 'view' ? { kind: 'view', id: asked.id ?? SYSTEM_VIEWS[0]!.id } : asked;
  const connection = useConnection();
  const tables = useLoad('system tables', listSystemTables);
  const clusters = useQuery(CLUSTERS_SQL).data?.rows ?? [];
  const [chosen, setChosen] = useState<{ connectionId: string; cluster: string }>();
  const [listOpen, setListOpen] = useState(false);

  const table = place.kind === 'system' ? tables.data?.find(({ name }) => name === place.table) : undefined;
  const canSpread = clusters.length > 0 && (place.kind === 'view' || (table !== undefined && differsByReplica(table)));
  const cluster = (canSpread && chosen && chosen.connectionId === connection.id && chosen.cluster) || undefined;
  const key = JSON.stringify([connection.id, place]);

  return (
    <div className={cx(styles.page, listOpen && styles.listOpen)}>
      <div className={styles.side} onKeyDown={({ key }) => key === 'Escape' && setListOpen(false)}>
        <Navigation place={place} tables={tables} onGo={() => setListOpen(false)} />
      </div>
      <div className={styles.content}>
        <header className={styles.bar}>
          <IconButton
            label="Views and tables"
            className={styles.listButton}
            aria-expanded={listOpen}
            onClick={() => setListOpen(!listOpen)}
          >
            <PanelLeft />
          </IconButton>
          <h1>
            {place.kind === 'view' ? (
              (SYSTEM_VIEWS.find(({ id }) => id === place.id)?.question ?? 'System')
            ) : (
              <>
                <span>{place.kind === 'user' ? place.database : 'system'}.</span>
                {place.table}
              </>
            )}
          </h1>
          {canSpread && (
            <Select
              aria-label="Servers"
              className={styles.servers}
              value={cluster ?? ''}
              onChange={({ target }) => setChosen({ connectionId: connection.id, cluster: target.value })}
            >
              <option value="">This server</option>
              {clusters.map((row) => (
                <option key={row.cluster} value={row.cluster!}>
                  {row.cluster} ({plural(Number(row.replicas), 'replica')})
                </option>
              ))}
            </Select>
          )}
          <ConnectionPicker />
        </header>
        <ConnectionNotice />
        <div className={styles.body}>
          <ErrorBoundary key={key}>
            <Content place={place} tables={tables} table={table} cluster={cluster} />
          </ErrorBoundary>
        </div>
      </div>
    </div>
  );
}

interface ContentProps {
  place: Place;
  tables: Loaded<SystemTable[]>;
  table?: SystemTable;
  cluster?: string;
}

function Content({ place, tables, table, cluster }: ContentProps): ReactNode {
  if (place.kind === 'user') return <UserTable database={place.database} name={place.table} />;
  if (place.kind === 'view') {
    const view = SYSTEM_VIEWS.find(({ id }) => id === place.id);
    if (view) return <SystemView id={view.id} cluster={cluster} />;
    return (
      <EmptyState icon={<SearchX />} title={`There is no view “${place.id}”`}>
        Choose one from the list.
      </EmptyState>
    );
  }
  if (table) return <TableBrowser table={table} cluster={cluster} />;
  if (tables.loading) return <Loading />;
  return <ProblemNote problem={tables.problem ?? missingTable(place.table)} onRetry={tables.refresh} />;
}
