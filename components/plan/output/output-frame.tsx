import type { ReactNode } from 'react';
import styles from './output.module.css';

/** A view under a bar that names it and holds its controls. */
export function OutputFrame(props: { title: string; controls?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className={styles.frame}>
      <div className={styles.bar}>
        <h2>{props.title}</h2>
        {props.controls}
      </div>
      {props.children}
    </div>
  );
}
