import type { ReactNode } from 'react';
import type { Outcome } from '@/lib/steps/trace';
import styles from './steps.module.css';

/** Why a step has no value. */
export function OutcomeNote({ outcome }: { outcome: Exclude<Outcome, { status: 'computed' }> }): ReactNode {
  if (outcome.status === 'blocked') return <span className={styles.note}>not reached</span>;
  const { message } = outcome.error;
  return outcome.status === 'unused' ? (
    <span className={styles.note}>Computed only where it is needed. By itself it fails: {message}</span>
  ) : (
    <span role="alert" className={styles.failure}>
      <b>Fails here.</b> {message}
    </span>
  );
}
