import { SearchX, SquareTerminal } from 'lucide-react';
import type { ReactNode } from 'react';
import { SqlText } from '@/components/reference/example-block';
import { Button } from '@/components/ui/button';
import { CopyButton } from '@/components/ui/copy-button';
import { EmptyState } from '@/components/ui/empty-state';
import { previewSql } from '@/lib/catalog/model';
import { readDefinition, type TableRef } from '@/lib/system/definition';
import { readable, type Unit } from '@/lib/system/readable';
import { compressionRatio, hasParts, readTableFacts, tableSql, type TableFacts } from '@/lib/system/user-table';
import { Loading } from '../loading';
import { ProblemNote } from '../problem-note';
import { useOpenAsQuery } from '../sql-disclosure';
import { useLoad } from '../use-query';
import { Flow } from './flow';
import { ColumnsSection, QuerySection, Section } from './sections';
import styles from './user-table.module.css';

const KEYS = {
  sorting_key: 'Sorting key',
  primary_key: 'Primary key',
  partition_key: 'Partition key',
  sampling_key: 'Sampling key',
  storage_policy: 'Storage policy',
};

export function UserTable({ database, name }: TableRef): ReactNode {
  const ref = { database, name };
  const { data, problem, refresh } = useLoad(JSON.stringify(ref), (engine, signal) =>
    readTableFacts(engine, ref, signal),
  );
  const openAsQuery = useOpenAsQuery();
  if (problem) return <ProblemNote problem={problem} onRetry={refresh} />;
  if (data === undefined) return <Loading />;
  if (data === null) {
    return (
      <EmptyState icon={<SearchX />} title={`There is no table ${database}.${name}`}>
        It may have been dropped or renamed, be on another connection, or be hidden from this login.
      </EmptyState>
    );
  }

  const { table, ddl } = data;
  const sql = tableSql(ref);
  const { ttl, hasIndexes, hasProjections } = readDefinition(table.create_table_query ?? '');
  const rules = [
    ...Object.entries(KEYS).map(([column, label]) => [label, table[column]]),
    ...ttl.map(({ column, rule }) => [column === undefined ? 'TTL' : `TTL of ${column}`, rule]),
  ].filter(([, text]) => text);
  return (
    <div className={styles.page}>
      <div className={styles.lead}>
        <span className={styles.engine}>{table.engine}</span>
        <p>{table.comment}</p>
        <Button onClick={() => void openAsQuery(previewSql(ref))}>
          <SquareTerminal />
          Query this table
        </Button>
      </div>
      <Figures {...data} />
      {rules.length > 0 && (
        <Section title="Keys and TTL">
          <dl className={styles.rules}>
            {rules.map(([label, text], index) => (
              <div key={index}>
                <dt>{label}</dt>
                <dd>
                  <code>
                    <SqlText sql={text!} />
                  </code>
                </dd>
              </div>
            ))}
          </dl>
        </Section>
      )}
      <ColumnsSection sql={sql.columns} hasRows={Number(data.totals?.total_rows) > 0} />
      {hasIndexes && (
        <QuerySection
          title="Indexes"
          sql={sql.indexes}
          shown={['name', 'type', 'expr', 'granularity', 'data_compressed_bytes']}
        />
      )}
      {hasProjections && (
        <QuerySection title="Projections" sql={sql.projections} shown={['name', 'type', 'sorting_key', 'query']} />
      )}
      <Flow table={ref} engine={table.engine!} />
      {hasParts(table) && (
        <>
          <QuerySection title="Partitions" sql={sql.partitions} bar="total_bytes" cut="last" />
          <QuerySection
            title="Parts"
            sql={sql.parts}
            shown={[
              'name',
              'partition',
              'part_type',
              'rows',
              'marks',
              'bytes_on_disk',
              'level',
              'disk_name',
              'modification_time',
            ]}
            bar="bytes_on_disk"
            cut="largest"
          />
        </>
      )}
      {ddl && (
        <Section title="Definition" aside={<CopyButton label="Copy the definition" text={ddl} />}>
          <pre tabIndex={0} className={styles.ddl}>
            <SqlText sql={ddl} />
          </pre>
        </Section>
      )}
    </div>
  );
}

function Figures({ table, totals }: TableFacts): ReactNode {
  const { total_rows, total_bytes } = totals ?? table;
  const figures: [string, string | null | undefined, Unit][] = [
    ['Rows', total_rows, 'count'],
    [hasParts(table) ? 'On disk' : 'Size', total_bytes, 'bytes'],
    ['Uncompressed', totals?.uncompressed, 'bytes'],
    ['Compression', compressionRatio(totals?.uncompressed, totals?.compressed), 'plain'],
    ['Partitions', totals?.partitions, 'count'],
    ['Active parts', totals?.parts, 'count'],
  ];
  const known = figures.filter(([, value]) => value);
  if (known.length === 0) return null;
  return (
    <dl className={styles.figures}>
      {known.map(([label, value, unit]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd title={value!}>{readable(value!, unit)}</dd>
        </div>
      ))}
    </dl>
  );
}
