import type { ReactNode } from 'react';
import { ErrorBoundary } from '@/components/ui/error-boundary';
import { Spinner } from '@/components/ui/spinner';
import type { Scope, Section } from '@/lib/system/views/model';
import type { Reading } from '@/lib/system/views/read';
import { ProblemNote } from '../problem-note';
import { SqlDisclosure } from '../sql-disclosure';
import { HistoryStandIn } from './history-stand-in';
import { KeeperTree } from './keeper-tree';
import { SectionTable } from './section-table';
import { SeriesTable } from './series-table';
import { SpaceMap } from './space-map';
import { Disks, Placement, Policies } from './storage';
import { useRefresh, useSection } from './use-section';
import styles from './views.module.css';

interface ViewSectionProps {
  section: Section;
  scope: Scope;
  paused: boolean;
  /** A change reads the section again. */
  refreshCount: number;
}

export function ViewSection({ section, scope, paused, refreshCount }: ViewSectionProps): ReactNode {
  const { title, draw, refreshMs } = section;
  const { sql, reading, problem, refused, loading, refresh } = useSection(
    section,
    scope,
    paused ? undefined : refreshMs,
  );
  useRefresh(refreshCount, refresh);

  const standsIn = refused && section.fromHistory !== undefined;
  return (
    <section aria-label={title} aria-busy={loading} className={styles.section}>
      <header>
        <h2>{title}</h2>
        <p>{(scope.cluster !== undefined && section.oneServer) || section.note}</p>
        {loading && <Spinner />}
        {refreshMs && reading && !paused && !problem && <span className={styles.live}>Live</span>}
      </header>
      <div className={styles.card}>
        <ErrorBoundary resetKeys={[reading]}>
          {problem && standsIn && <HistoryStandIn section={section} scope={scope} problem={problem} />}
          {problem && !standsIn && <ProblemNote problem={problem} onRetry={refused ? undefined : refresh} />}
          {!problem && !reading && <p className={styles.empty}>Loading…</p>}
          {/* A counter that leaves zero has a rate only if the empty reading before it was seen. */}
          {reading &&
            (reading.data.rows.length > 0 || draw.as === 'counters' || draw.as === 'table' ? (
              <Drawn section={section} scope={scope} reading={reading} onChanged={refresh} />
            ) : (
              <p className={styles.empty}>{section.empty}</p>
            ))}
        </ErrorBoundary>
        <SqlDisclosure sql={sql} title={title} />
      </div>
    </section>
  );
}

interface DrawnProps {
  section: Section;
  scope: Scope;
  reading: Reading;
  onChanged(): void;
}

function Drawn({ section, scope, reading, onChanged }: DrawnProps): ReactNode {
  const { draw, title, empty } = section;
  const { rows } = reading.data;
  switch (draw.as) {
    case 'table':
      return <SectionTable {...{ title, draw, empty, onChanged }} data={reading.data} cluster={scope.cluster} />;
    case 'counters':
    case 'gauges':
      return <SeriesTable title={title} kind={draw.as} reading={reading} empty={empty} />;
    case 'treemap':
      return <SpaceMap reading={reading} scope={scope} />;
    case 'disks':
      return <Disks rows={rows} />;
    case 'policies':
      return <Policies rows={rows} />;
    case 'placement':
      return <Placement rows={rows} />;
    case 'keeper':
      return <KeeperTree rows={rows} />;
  }
}
