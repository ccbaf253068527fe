import type { ReactNode } from 'react';
import styles from './inspector.module.css';

export function Finalize({ type }: { state: Uint8Array; type: string; sql: string; columnName?: string }): ReactNode {
  return <p className={styles.toolbar}>A state of {type}</p>;
}
