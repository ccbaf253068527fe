import { useMemo, type ReactNode } from 'react';
import { plural } from '@/lib/format';
import { sumRange } from '@/lib/result/range-sum';
import { cellCount, type ShownTable } from '@/lib/result/table-range';
import { rangeOf, type Selection } from './selection';
import styles from './table-view.module.css';
import { TaskProgress } from './task-progress';
import { useTask } from './use-task';

/** How many cells a range has, and the sum of its numbers. */
export function SelectionSummary({ table, selection }: { table: ShownTable; selection: Selection }): ReactNode {
  const task = useTask(useMemo(() => () => sumRange(table, rangeOf(selection)), [table, selection]));
  return (
    <>
      <span role="status" aria-label="Selection" className={styles.summary} title={task.value}>
        {plural(cellCount(rangeOf(selection)), 'cell')}
        {task.value !== undefined && (
          <>
            , sum <b>{task.value}</b>
          </>
        )}
      </span>
      <TaskProgress label="Adding" task={task} />
    </>
  );
}
