import { X } from 'lucide-react';
import { useMemo, type CSSProperties, type ReactNode } from 'react';
import { IconButton } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { formatCount, plural } from '@/lib/format';
import { profileColumn, type Profile } from '@/lib/result/profile';
import type { TableResult } from '@/lib/result/table-result';
import { CellValue } from './cell-value';
import { Histogram } from './histogram';
import { MarkedText } from './marked-text';
import styles from './profile-panel.module.css';
import { TaskProgress } from './task-progress';
import { useTask } from './use-task';

const VALUE_BYTES = 200;
const PERCENT = new Intl.NumberFormat('en-US', { style: 'percent', maximumFractionDigits: 1, roundingMode: 'trunc' });

interface ColumnProps {
  result: TableResult;
  column: number;
}

function Share({ count, of }: { count: number; of: number }): ReactNode {
  const share = count / of;
  return (
    <>
      {count > 0 && <small>{share < 0.001 ? '<0.1%' : PERCENT.format(share)}</small>} {formatCount(count)}
    </>
  );
}

function Figures({ result, column, profile }: ColumnProps & { profile: Profile }): ReactNode {
  const { rows, nulls, nans, distinct, range, top, bins } = profile;
  const value = (row: number): ReactNode => (
    <CellValue cell={result.cell(row, column, VALUE_BYTES)} rendering={{ kind: 'text' }} columnName="" />
  );
  const facts: [string, ReactNode][] = [
    ['Rows', formatCount(rows)],
    ['Nulls', <Share count={nulls} of={rows} />],
    ['Not a number', nans > 0 && <Share count={nans} of={rows} />],
    ['Distinct', formatCount(distinct)],
    ['Min', range && value(range.min)],
    ['Median', range && bins.length > 0 && value(range.median)],
    ['Max', range && value(range.max)],
  ];
  const topCount = top[0]?.count ?? 0;
  return (
    <>
      {bins.length > 0 && <Histogram bins={bins} textOf={(row) => result.cell(row, column).text!} />}
      <dl className={styles.facts}>
        {facts.map(
          ([term, fact]) =>
            fact && (
              <div key={term}>
                <dt>{term}</dt>
                <dd>{fact}</dd>
              </div>
            ),
        )}
      </dl>
      {topCount === 1 && <p className={styles.note}>No value occurs twice.</p>}
      {topCount > 1 && (
        <div>
          <h3 className={styles.note}>Most frequent</h3>
          <ol aria-label="Most frequent" className={styles.top}>
            {top.map(({ row, count }) => (
              <li key={row} style={{ '--share': `${(100 * count) / topCount}%` } as CSSProperties}>
                <span>{value(row)}</span>{' '}
                <span>
                  <Share count={count} of={rows} />
                </span>
              </li>
            ))}
          </ol>
        </div>
      )}
    </>
  );
}

export function ProfilePanel({ result, column, onClose }: ColumnProps & { onClose(): void }): ReactNode {
  const { name, type } = result.columns[column]!;
  const isReady = result.state !== 'loading';
  const task = useTask(
    useMemo(() => (isReady ? () => profileColumn(result, column) : undefined), [isReady, result, column]),
  );
  return (
    <section aria-label="Column profile" className={styles.profile}>
      <header>
        <h2>
          <MarkedText text={name} />
        </h2>
        <span title={type}>{type}</span>
        <IconButton size="sm" label="Close profile" onClick={onClose}>
          <X />
        </IconButton>
      </header>
      {isReady && result.state !== 'complete' && (
        <Notice tone="warning">Covers the {plural(result.rowCount, 'loaded row')} only.</Notice>
      )}
      <div tabIndex={0} className={styles.body}>
        {!isReady && <p className={styles.note}>Waiting for the last rows…</p>}
        <TaskProgress label="Profiling" task={{ ...task, cancel: onClose }} />
        {task.value && <Figures result={result} column={column} profile={task.value} />}
      </div>
    </section>
  );
}
