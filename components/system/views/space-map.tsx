import { ChevronRight } from 'lucide-react';
import { useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { SiteLink } from '@/components/shell/site-link';
import { Notice } from '@/components/ui/notice';
import { Segmented } from '@/components/ui/segmented';
import { formatBytes } from '@/lib/format';
import { tableAddress } from '@/lib/system/address';
import type { Scope } from '@/lib/system/views/model';
import type { Reading } from '@/lib/system/views/read';
import { tableBreakdown, type Breakdown } from '@/lib/system/views/space';
import { spaceTree, withBreakdown, type SpaceNode } from '@/lib/system/views/space-tree';
import { ProblemNote } from '../problem-note';
import { SqlDisclosure } from '../sql-disclosure';
import { seriesColor } from './bar';
import styles from './space-map.module.css';
import { describeNode, Treemap } from './treemap';
import { useRefresh, useSection } from './use-section';
import shared from './views.module.css';

const BREAKDOWNS = [
  { value: 'partition', label: 'Partitions' },
  { value: 'column', label: 'Columns' },
] as const;

/** The nodes from the root along `path`, as far as they still exist. */
function trailTo(root: SpaceNode, path: string[]): SpaceNode[] {
  const child = root.children?.find(({ name }) => name === path[0]);
  return child ? [root, ...trailTo(child, path.slice(1))] : [root];
}

/** `reading` has a row for each table. What is inside a table is read when it is opened. */
export function SpaceMap({ reading, scope }: { reading: Reading; scope: Scope }): ReactNode {
  const root = useMemo(() => spaceTree(reading.data.rows), [reading]);
  const [path, setPath] = useState<string[]>([]);
  const [by, setBy] = useState<Breakdown>('partition');
  const [pointed, setPointed] = useState<SpaceNode>();
  const stage = useRef<HTMLDivElement>(null);

  const trail = trailTo(root, path);
  const here = trail.at(-1)!;
  const [database, table] = here.path;
  const inTable = database !== undefined && table !== undefined;
  const inside = useSection(inTable ? tableBreakdown(database, table, by) : undefined, scope);
  useRefresh(reading, inside.refresh);
  const focus = inTable && inside.reading ? withBreakdown(here, inside.reading.data.rows, by) : here;

  function go(next: string[]): void {
    setPath(next);
    setPointed(undefined);
    // The control that was used is about to go, and would take the focus with it.
    stage.current?.focus({ preventScroll: true });
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Escape' && event.key !== 'Backspace') return;
    event.preventDefault();
    go(here.path.slice(0, -1));
  }

  const databases = root.children?.map(({ name }) => name) ?? [];
  const colorOf = (node: SpaceNode): string =>
    node.isRest ? 'var(--chart-8)' : seriesColor(databases.indexOf(node.path[0]!));
  const described = pointed ?? here;
  return (
    <div onKeyDown={onKeyDown}>
      <div className={shared.tools}>
        <nav aria-label="Treemap path" className={styles.crumbs}>
          {trail.map((node, depth) => [
            depth > 0 && <ChevronRight key="arrow" />,
            <button key="crumb" type="button" aria-current={node === here && 'location'} onClick={() => go(node.path)}>
              {node.name}
            </button>,
          ])}
        </nav>
        {inTable && (
          <>
            <SiteLink href={tableAddress(database, table)} className={styles.link}>
              Table page
            </SiteLink>
            <Segmented<Breakdown> label="Break down by" value={by} onChange={setBy} options={BREAKDOWNS} />
          </>
        )}
      </div>
      {inside.problem && <ProblemNote problem={inside.problem} onRetry={inside.refresh} />}
      <Treemap ref={stage} focus={focus} colorOf={colorOf} onOpen={inTable ? undefined : go} onPoint={setPointed} />
      <p className={styles.readout}>
        <strong>{described.name}</strong> {describeNode(described)}
      </p>
      {inTable && by === 'column' && here.compactBytes > 0 && (
        <Notice tone="info">
          {formatBytes(here.compactBytes)} of this table is in compact parts. They keep all columns in one file, so
          ClickHouse has no size for each column there.
        </Notice>
      )}
      {inTable && <SqlDisclosure sql={inside.sql} title={`Size of ${table}`} />}
    </div>
  );
}
