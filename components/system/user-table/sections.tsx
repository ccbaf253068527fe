import type { ReactNode } from 'react';
import type { Row } from '@/lib/engine/select';
import { formatBytes, formatCount } from '@/lib/format';
import type { Rows } from '@/lib/system/rows';
import { columnRows, MAX_LISTED } from '@/lib/system/user-table';
import { ProblemNote } from '../problem-note';
import { RowsTable } from '../rows-table';
import { SqlDisclosure } from '../sql-disclosure';
import { useQuery } from '../use-query';
import styles from './user-table.module.css';

export function Section({
  title,
  aside,
  children,
}: {
  title: string;
  aside?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section aria-label={title} className={styles.section}>
      <header>
        <h2>{title}</h2>
        {aside}
      </header>
      <div className={styles.card}>{children}</div>
    </section>
  );
}

export function Waiting(): ReactNode {
  return <p className={styles.note}>Loading…</p>;
}

interface QuerySectionProps {
  title: string;
  sql: string;
  /** The columns to show, in order, as far as the server has them. The rest are in a row's details. */
  shown?: string[];
  /** The column of bytes that gets a bar. */
  bar?: string;
  /** Which rows the query keeps when there are too many. */
  cut?: string;
  reshape?(rows: Rows): Rows;
  renderCell?(column: string, row: Row): ReactNode;
  footnote?(rows: Rows): ReactNode;
}

export function QuerySection({
  title,
  sql,
  shown,
  bar,
  cut,
  reshape,
  renderCell,
  footnote,
}: QuerySectionProps): ReactNode {
  const { data: answer, problem, refresh } = useQuery(sql);
  const data = answer && (reshape?.(answer) ?? answer);
  const count =
    data && (cut && data.rows.length === MAX_LISTED ? `the ${cut} ${MAX_LISTED}` : formatCount(data.rows.length));
  const largest = Math.max(1, ...(bar && data ? data.rows.map((row) => Number(row[bar])) : []));
  const place = ({ name }: { name: string }): number => shown?.indexOf(name) ?? 0;
  const sizeCell = (bytes: number): ReactNode => (
    <span className={styles.size}>
      {formatBytes(bytes)}
      <i aria-hidden>
        <i style={{ width: `${(100 * bytes) / largest}%` }} />
      </i>
    </span>
  );
  return (
    <Section title={title} aside={count}>
      {problem && <ProblemNote problem={problem} onRetry={refresh} />}
      {!data && !problem && <Waiting />}
      {data && (
        <RowsTable
          label={title}
          className={styles.rows}
          data={{
            ...data,
            columns: data.columns.toSorted(
              (a, b) => Number(place(a) < 0) - Number(place(b) < 0) || place(a) - place(b),
            ),
          }}
          hidden={data.columns.filter((column) => place(column) < 0).map(({ name }) => name)}
          empty={`No ${title.toLowerCase()}.`}
          renderCell={(column, row) => (column === bar ? sizeCell(Number(row[bar])) : renderCell?.(column, row))}
        />
      )}
      {data && footnote?.(data)}
      <SqlDisclosure sql={sql} />
    </Section>
  );
}

function columnCell(column: string, { type, ratio }: Row): ReactNode {
  if (column === 'type') return <code className={styles.type}>{type}</code>;
  if (column === 'ratio') return ratio === null ? '' : `${ratio}×`;
  return undefined;
}

export function ColumnsSection({ sql, hasRows }: { sql: string; hasRows: boolean }): ReactNode {
  const footnote = ({ columns }: Rows): ReactNode =>
    hasRows &&
    !columns.some(({ name }) => name === 'compressed') && (
      <p className={styles.note}>
        There are no sizes by column yet: ClickHouse counts them for wide parts, and this table’s are compact.
      </p>
    );
  return (
    <QuerySection
      title="Columns"
      sql={sql}
      bar="compressed"
      reshape={columnRows}
      renderCell={columnCell}
      footnote={footnote}
    />
  );
}
