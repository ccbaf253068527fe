import { useMemo, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import type { OpenedLink } from '@/components/workbench/outputs';
import { useWorkspace } from '@/components/workspace/workspace';
import { formatCount, plural } from '@/lib/format';
import type { Snapshot } from '@/lib/share/receive';
import { MASK } from '@/lib/sql/secrets';
import { splitStatements } from '@/lib/sql/statements';
import styles from './share.module.css';

const TIME_FORMAT: Intl.DateTimeFormatOptions = { dateStyle: 'medium', timeStyle: 'short' };

function SnapshotLabel({ snapshot: { takenAt, engineVersion, rows } }: { snapshot: Snapshot }): ReactNode {
  const isCut = rows && (rows.isPartial || rows.rowCount > rows.result.rowCount);
  return (
    <>
      <b>Snapshot</b> of <time>{new Date(takenAt).toLocaleString(undefined, TIME_FORMAT)}</time>, from{' '}
      {engineVersion ? `ClickHouse ${engineVersion}` : 'an unknown version of ClickHouse'}
      {isCut &&
        `: the first ${formatCount(rows.result.rowCount)} of ${rows.isPartial ? 'at least ' : ''}${plural(rows.rowCount, 'row')}`}
      . Run replaces it.
    </>
  );
}

interface LinkNoticeProps {
  tabId: string;
  link: OpenedLink;
  onRunAll(): void;
}

/** Until a link's tab runs: where its content is from, and the settings that Run would send. */
export function LinkNotice({ tabId, link: { snapshot, problems }, onRunAll }: LinkNoticeProps): ReactNode {
  const tab = useWorkspace(({ tabs }) => tabs.find(({ id }) => id === tabId));
  const { sql = '', params = {}, settings = {} } = tab ?? {};
  const statementCount = useMemo(() => splitStatements(sql).length, [sql]);
  const pairs = Object.entries(settings);
  const runAll = statementCount > 1 && (
    <Button size="sm" onClick={onRunAll}>
      Run all {formatCount(statementCount)} statements
    </Button>
  );
  return (
    <>
      {problems.length > 0 && <Notice tone="error">{problems.join(' ')}</Notice>}
      <Notice tone="info" actions={runAll}>
        {snapshot ? <SnapshotLabel snapshot={snapshot} /> : 'Opened from a link. Nothing has run.'}
        {[sql, ...Object.values(params), ...Object.values(settings)].some((text) => text.includes(MASK)) &&
          ` Fill in each ${MASK} first.`}
        {pairs.length > 0 && (
          <div role="group" aria-label="Settings from the link" className={styles.settings} tabIndex={0}>
            Runs with {plural(pairs.length, 'setting')}:
            {pairs.map(([name, value]) => (
              <code key={name}>{`${name} = ${value}`}</code>
            ))}
          </div>
        )}
      </Notice>
    </>
  );
}
