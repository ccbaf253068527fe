import { useId, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { cx } from '@/components/ui/cx';
import { TextField } from '@/components/ui/field';
import { textOf, type Cell, type Column, type ImportPlan } from '@/lib/import/model';
import { valueType, type ValueType } from '@/lib/import/value-types';
import { parseField } from '@/lib/result/tsv';
import { isNumeric } from '@/lib/result/types';
import styles from './preview-table.module.css';

const COMMON_TYPES = [
  'String',
  'Int32',
  'Int64',
  'UInt64',
  'Int128',
  'Decimal(18, 2)',
  'Decimal(38, 10)',
  'Float64',
  'Bool',
  'Date',
  'Date32',
  "DateTime('UTC')",
  "DateTime64(3, 'UTC')",
  'UUID',
];
const SUGGESTIONS = [
  ...COMMON_TYPES,
  ...COMMON_TYPES.map((type) => `Nullable(${type})`),
  'LowCardinality(String)',
  'Array(String)',
];
const MAX_CELL_CHARS = 200;
/** A wide file shows fewer rows, or typing a name would lag. */
const MAX_CELLS = 1500;

/** A value as it will be stored, or as it is written if it does not fit its type. */
function PreviewCell({ plan, cell, type }: { plan: ImportPlan; cell: Cell; type: ValueType | undefined }): ReactNode {
  const field = plan.format === 'parquet' ? undefined : type?.write(cell, plan.dialect);
  const why = typeof field === 'object' ? field.why : undefined;
  const text = typeof field === 'string' ? parseField(field) : textOf(cell);
  return (
    <td
      className={cx(text === null && styles.faint, why && styles.misfit, type && isNumeric(type.sql) && styles.number)}
      title={why && `This ${why}`}
    >
      {text?.slice(0, MAX_CELL_CHARS) ?? 'NULL'}
    </td>
  );
}

interface PreviewTableProps {
  plan: ImportPlan;
  onEdit(source: Column['source'], edit: Partial<Column>): void;
  onUpload(): void;
}

export function PreviewTable({ plan, onEdit, onUpload }: PreviewTableProps): ReactNode {
  const listId = useId();
  const types = plan.columns.map(({ type }) => valueType(type));
  return (
    <div className={styles.preview}>
      <table aria-label="Preview">
        <thead>
          <tr>
            <th scope="col" className={styles.line}>
              {plan.format === 'parquet' ? 'Row' : 'Line'}
            </th>
            {plan.columns.map(({ source, name, type }, at) => (
              <th key={source} scope="col">
                <TextField
                  aria-label={`Name of column ${at + 1}`}
                  value={name}
                  onChange={({ target }) => onEdit(source, { name: target.value })}
                />
                <TextField
                  aria-label={`Type of column ${at + 1}`}
                  className={styles.type}
                  list={listId}
                  style={{ minWidth: `${type.length + 6}ch` }}
                  value={type}
                  onChange={({ target }) => onEdit(source, { type: target.value })}
                />
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {plan.rows.slice(0, Math.ceil(MAX_CELLS / types.length)).map(({ line, cells }, row) => (
            <tr key={row}>
              <th scope="row" className={styles.line}>
                {line}
              </th>
              {types.map((type, at) => (
                <PreviewCell key={at} plan={plan} cell={cells[at] ?? null} type={type} />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {plan.rows.length === 0 && (
        <div className={styles.none}>
          {plan.format === 'parquet' && plan.needsUpload ? (
            <>
              To show its rows, the engine needs the whole file.
              <Button onClick={onUpload}>Send it for a preview</Button>
            </>
          ) : (
            'No rows to show.'
          )}
        </div>
      )}
      <datalist id={listId}>
        {SUGGESTIONS.map((type) => (
          <option key={type} value={type} />
        ))}
      </datalist>
    </div>
  );
}
