import type { ReactNode } from 'react';
import { CopyButton } from '@/components/ui/copy-button';
import type { Row } from '@/lib/engine/select';
import { readable, type Unit } from '@/lib/system/readable';
import type { RowsColumn } from '@/lib/system/rows';
import styles from './rows-table.module.css';

interface RowDetailsProps {
  columns: (RowsColumn & { unit: Unit })[];
  row: Row;
  valueActions?(column: RowsColumn, value: string | null): ReactNode;
}

/** Every value of a row, whole and exact. */
export function RowDetails({ columns, row, valueActions }: RowDetailsProps): ReactNode {
  return (
    <dl className={styles.fields}>
      {columns.map((column) => {
        const value = row[column.name] ?? null;
        const short = value && column.unit !== 'count' ? readable(value, column.unit) : value;
        return (
          <div key={column.name}>
            <dt title={column.comment}>{column.name}</dt>
            <dd>
              <code>{value ?? <i className={styles.faint}>NULL</i>}</code>
              {short !== value && <span className={styles.faint}>{short}</span>}
              <span className={styles.tools}>
                {valueActions?.(column, value)}
                {value && <CopyButton label={`Copy ${column.name}`} text={value} />}
              </span>
            </dd>
          </div>
        );
      })}
    </dl>
  );
}
