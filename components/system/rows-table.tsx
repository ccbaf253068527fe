import { ArrowDown, ArrowUp, ChevronRight } from 'lucide-react';
import { useMemo, useState, type MouseEvent, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { cx } from '@/components/ui/cx';
import type { Row } from '@/lib/engine/select';
import { formatCount } from '@/lib/format';
import { isNumeric } from '@/lib/result/types';
import { readable, unitOf, type Unit } from '@/lib/system/readable';
import { sortRows, type Rows, type RowsColumn, type Sort } from '@/lib/system/rows';
import { RowDetails } from './row-details';
import styles from './rows-table.module.css';

const ROWS_AT_A_TIME = 200;
/** More than a cell has room for. The row's details show the rest. */
const MAX_CELL_CHARACTERS = 300;

export interface RowsTableProps {
  /** The accessible name. */
  label: string;
  data: Rows;
  /** With `onSort` the caller sorts, on the server; without it the table sorts the rows that it has. */
  sort?: Sort;
  onSort?(sort: Sort | undefined): void;
  /** Columns that only a row's details show. */
  hidden?: string[];
  /** By column, where its name does not tell. */
  units?: Record<string, Unit>;
  /** What stays the same about a row across refreshes. Default: its place. */
  rowKey?(row: Row): string;
  /** Undefined leaves the cell as it is. */
  renderCell?(column: string, row: Row): ReactNode;
  /** Buttons at the end of the row. */
  actions?(row: Row): ReactNode;
  /** Buttons beside a value in the row's details. */
  valueActions?(column: RowsColumn, value: string | null): ReactNode;
  /** Said when there are no rows. */
  empty?: ReactNode;
  /** For the scrolling box: give it a height, and the header stays in sight. */
  className?: string;
}

export function RowsTable(props: RowsTableProps): ReactNode {
  const { label, data, onSort, hidden, units, rowKey, renderCell, actions, empty = 'No rows' } = props;
  const [ownSort, setOwnSort] = useState<Sort>();
  const [openKey, setOpenKey] = useState<string>();
  const [limit, setLimit] = useState(ROWS_AT_A_TIME);
  const sort = onSort ? props.sort : ownSort;
  const rows = useMemo(() => (ownSort ? sortRows(data, ownSort) : data.rows), [data, ownSort]);
  const all = data.columns.map((column) => ({
    ...column,
    unit: units?.[column.name] ?? unitOf(column),
    className: isNumeric(column.type) ? styles.number : undefined,
  }));
  const columns = all.filter(({ name }) => !hidden?.includes(name));

  function sortBy({ name, type }: RowsColumn): void {
    const first = isNumeric(type) || type.includes('Date');
    if (sort?.column !== name) (onSort ?? setOwnSort)({ column: name, descending: first });
    else (onSort ?? setOwnSort)(sort.descending === first ? { column: name, descending: !first } : undefined);
  }

  function renderRow(row: Row, index: number): ReactNode[] {
    const key = rowKey?.(row) ?? String(index);
    const open = key === openKey;
    const toggle = (): void => setOpenKey(open ? undefined : key);
    const onClick = ({ target, currentTarget }: MouseEvent): void => {
      const onControl = !currentTarget.contains(target as Node) || (target as Element).closest('a, button');
      if (!onControl && getSelection()?.isCollapsed !== false) toggle();
    };
    return [
      <tr key={`row ${key}`} className={cx(styles.row, open && styles.open)} onClick={onClick}>
        <th scope="row" className={styles.handle}>
          <button type="button" aria-label={`Details of row ${index + 1}`} aria-expanded={open} onClick={toggle}>
            <ChevronRight />
          </button>
        </th>
        {columns.map(({ name, unit, className }) => {
          const value = row[name]?.slice(0, MAX_CELL_CHARACTERS);
          return (
            <td
              key={name}
              className={cx(className, (value === undefined || value === '0') && styles.faint)}
              title={value}
            >
              {renderCell?.(name, row) ?? (value === undefined ? <i>NULL</i> : readable(value, unit))}
            </td>
          );
        })}
        {actions ? <td className={styles.actions}>{actions(row)}</td> : <td className={styles.filler} aria-hidden />}
      </tr>,
      open && (
        <tr key={`details ${key}`}>
          <td colSpan={columns.length + 2} className={styles.details}>
            <RowDetails columns={all} row={row} valueActions={props.valueActions} />
          </td>
        </tr>
      ),
    ];
  }

  return (
    <div className={cx(styles.scroller, props.className)}>
      <table aria-label={label} className={styles.table}>
        <thead>
          <tr>
            <th className={styles.handle}>
              <span className="visually-hidden">Details</span>
            </th>
            {columns.map((column) => {
              const order = sort?.column === column.name ? (sort.descending ? 'descending' : 'ascending') : undefined;
              const title = [column.type, column.comment].filter(Boolean).join('\n');
              return (
                <th key={column.name} scope="col" aria-sort={order} className={column.className}>
                  <button type="button" title={title} onClick={() => sortBy(column)}>
                    {column.name}
                    {order && (order === 'descending' ? <ArrowDown /> : <ArrowUp />)}
                  </button>
                </th>
              );
            })}
            <th className={styles.filler} aria-hidden={!actions}>
              {actions && <span className="visually-hidden">Actions</span>}
            </th>
          </tr>
        </thead>
        <tbody>{rows.slice(0, limit).flatMap(renderRow)}</tbody>
      </table>
      {rows.length === 0 && <div className={styles.note}>{empty}</div>}
      {rows.length > limit && (
        <div className={styles.note}>
          <Button size="sm" onClick={() => setLimit(limit + ROWS_AT_A_TIME)}>
            Show more ({formatCount(rows.length - limit)} left)
          </Button>
        </div>
      )}
    </div>
  );
}
