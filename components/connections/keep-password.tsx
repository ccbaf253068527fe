import type { ReactNode } from 'react';
import styles from './dialogs.module.css';

export function KeepPassword({ keep, onChange }: { keep: boolean; onChange(keep: boolean): void }): ReactNode {
  return (
    <label className={styles.keep}>
      <input type="checkbox" checked={keep} onChange={(event) => onChange(event.target.checked)} />
      <span>
        Keep the password in this browser
        <small>{keep ? 'It is stored unencrypted.' : 'Otherwise it is asked for again after a reload.'}</small>
      </span>
    </label>
  );
}
