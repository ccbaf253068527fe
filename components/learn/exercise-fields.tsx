import type { ReactNode } from 'react';
import { SqlField } from '@/components/live/sql-field';
import { TextField } from '@/components/ui/field';
import { MAX_EXERCISE_TITLE_CHARS, type Exercise } from '@/lib/learn/exercise';
import styles from './learn.module.css';

const SQL_FIELDS = [
  ['setup', 'Set-up', 'CREATE TABLE and INSERT. An exercise sees only the tables that it makes, so name no database.'],
  ['secondSetup', 'Second set-up', 'Optional. The same tables with other rows, so that a typed-in constant fails.'],
  ['solution', 'Solution', 'One query. Any answer with the same rows passes.'],
  ['slowQuery', 'Slow query', 'Optional. The learner starts from it, and must read fewer granules.'],
] as const;

function Field({ label, help, children }: { label: string; help?: string; children: ReactNode }): ReactNode {
  return (
    <label className={styles.field}>
      <span>
        <strong>{label}</strong> {help}
      </span>
      {children}
    </label>
  );
}

export function ExerciseFields({
  exercise,
  edit,
}: {
  exercise: Exercise;
  edit(change: Partial<Exercise>): void;
}): ReactNode {
  return (
    <>
      <Field label="Title">
        <TextField
          maxLength={MAX_EXERCISE_TITLE_CHARS}
          value={exercise.title}
          onChange={({ target }) => edit({ title: target.value })}
        />
      </Field>
      <Field
        label="Task"
        help="Say which columns to return, and in what order. Markdown works, without links or pictures."
      >
        <textarea
          aria-label="Task"
          rows={3}
          className={styles.box}
          value={exercise.task}
          onChange={({ target }) => edit({ task: target.value })}
        />
      </Field>
      {SQL_FIELDS.map(([name, label, help]) => (
        <Field key={name} label={label} help={help}>
          <div className={styles.box}>
            <SqlField label={label} value={exercise[name] ?? ''} onChange={(sql) => edit({ [name]: sql })} />
          </div>
        </Field>
      ))}
      <label className={styles.row}>
        <input
          type="checkbox"
          checked={exercise.ordered ?? false}
          onChange={({ target }) => edit({ ordered: target.checked })}
        />
        The order of the rows counts
      </label>
      <Field label="Hints" help="Optional. One a line, the gentlest first.">
        <textarea
          aria-label="Hints"
          rows={3}
          className={styles.box}
          value={exercise.hints.join('\n')}
          onChange={({ target }) => edit({ hints: target.value.split('\n') })}
        />
      </Field>
    </>
  );
}
