import { Fragment, useState, type ReactNode } from 'react';
import styles from './panel.module.css';

export function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className={styles.section}>
      <h4>{title}</h4>
      {children}
    </section>
  );
}

/** Its content is drawn only once it is opened, as a step's actions can run to thousands of lines. */
export function ClosedSection({ title, children }: { title: string; children: () => ReactNode }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <details className={styles.section} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{title}</summary>
      {open && children()}
    </details>
  );
}

/** Labels and their values. A pair without a value is left out. */
export function Pairs({ pairs }: { pairs: [label: string, value: ReactNode][] }): ReactNode {
  return (
    <dl className={styles.pairs}>
      {pairs.map(
        ([label, value], index) =>
          Boolean(value) && (
            <Fragment key={index}>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </Fragment>
          ),
      )}
    </dl>
  );
}
