import { Table2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { EmptyState } from '@/components/ui/empty-state';
import { formatBytes, formatCount } from '@/lib/format';
import { describeChange } from '@/lib/plan/compare/wording';
import type { Figure, TableEstimate, WhatIf } from '@/lib/plan/model';
import { OutputFrame } from './output-frame';
import styles from './output.module.css';

interface BarRow {
  name: ReactNode;
  cells: ReactNode[];
  /** Sets the length of the row's bar. */
  size?: number;
}

function BarTable({ title, headings, rows }: { title: string; headings: string[]; rows: BarRow[] }): ReactNode {
  const largest = rows.reduce((most, { size = 0 }) => Math.max(most, size), 1);
  return (
    <OutputFrame title={title}>
      <div className={styles.sheet} role="group" aria-label={title} tabIndex={0}>
        <table className={styles.table}>
          <thead>
            <tr>
              {headings.map((heading) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ name, cells, size }, index) => (
              <tr key={index}>
                <th scope="row">
                  {name}
                  {size !== undefined && (
                    <div className={styles.size} style={{ width: `${(size / largest) * 100}%` }} />
                  )}
                </th>
                {cells.map((cell, column) => (
                  <td key={column}>{cell ?? <i>unknown</i>}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </OutputFrame>
  );
}

export function EstimateView({ tables }: { tables: TableEstimate[] }): ReactNode {
  if (tables.length === 0) {
    return (
      <EmptyState icon={<Table2 />} title="Nothing to estimate">
        EXPLAIN ESTIMATE counts only what is read from MergeTree tables.
      </EmptyState>
    );
  }
  return (
    <BarTable
      title="Estimated reads"
      headings={['Table', 'Rows', 'Granules', 'Parts']}
      rows={tables.map(({ table, rows, granules, parts }) => ({
        name: table,
        size: rows,
        cells: [`~${formatCount(rows)}`, formatCount(granules), formatCount(parts)],
      }))}
    />
  );
}

function approximately(figure: Figure, format: (value: number) => string): string | undefined {
  return figure.kind === 'missing' ? undefined : `~${format(figure.value)}`;
}

export function WhatIfView({ whatIf: { baseline, indexes } }: { whatIf: WhatIf }): ReactNode {
  const today: BarRow = {
    name: 'As it is',
    size: baseline.granules,
    cells: [
      baseline.granules === undefined ? undefined : formatCount(baseline.granules),
      approximately(baseline.bytes, formatBytes),
      indexes.length === 0 ? 'no hypothetical index in this session' : '',
    ],
  };
  const hypothetical = indexes.map(({ name, type, status, granules, bytes, fields }): BarRow => {
    const size = granules.kind === 'missing' ? undefined : granules.value;
    const isKnown = size !== undefined && baseline.granules !== undefined;
    return {
      name: (
        <>
          With {name} <i>{type}</i>
          {typeof fields.reason === 'string' && <p>{fields.reason}</p>}
        </>
      ),
      size,
      cells: [
        approximately(granules, formatCount),
        approximately(bytes, formatBytes),
        isKnown ? describeChange(baseline.granules!, size, 'fewer') : status.replaceAll('_', ' '),
      ],
    };
  });
  return (
    <BarTable
      title={`Estimated reads of ${baseline.table}`}
      headings={['Indexes', 'Granules', 'Bytes', 'Change']}
      rows={[today, ...hypothetical]}
    />
  );
}
