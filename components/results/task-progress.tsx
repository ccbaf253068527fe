import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '@/components/ui/button';
import styles from './table-view.module.css';
import type { Task } from './use-task';

/** Nothing, unless the task is taking a while or has failed. `label` says what it does: "Sorting". */
export function TaskProgress({ label, task }: { label: string; task: Task<unknown> }): ReactNode {
  if (task.error !== undefined) {
    return (
      <span role="alert" className={styles.failure}>
        {label} failed: {task.error}
      </span>
    );
  }
  if (task.progress === undefined) return null;
  return (
    <span className={styles.group}>
      {label}
      <progress aria-label={label} className={styles.progress} value={task.progress} />
      <IconButton size="sm" label={`Cancel ${label.toLowerCase()}`} onClick={task.cancel}>
        <X />
      </IconButton>
    </span>
  );
}
