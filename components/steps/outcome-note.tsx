import type { ReactNode } from 'react';
import type { Outcome } from '@/lib/steps/trace';
import styles from './steps.module.css';

/** The engine ends a message with the query that it was running, which is ours and not the user's. */
const ENGINE_CONTEXT =
  /(?::? while executing 'FUNCTION|[.:]? [Ii]n scope (?:SELECT|WITH|\(?\w+\)? ->)).*?(?=\. Maybe you meant|$)/s;

/** Why a step has no value. */
export function OutcomeNote({ outcome }: { outcome: Exclude<Outcome, { status: 'computed' }> }): ReactNode {
  if (outcome.status === 'blocked') return <span className={styles.note}>not reached</span>;
  const message = outcome.error.message.replace(ENGINE_CONTEXT, '');
  return outcome.status === 'unused' ? (
    <span className={styles.note}>Computed only where it is needed. By itself it fails: {message}</span>
  ) : (
    <span role="alert" className={styles.failure}>
      <b>Fails here.</b> {message}
    </span>
  );
}
