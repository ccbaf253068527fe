import type { ReactNode } from 'react';
import { CopyButton } from '@/components/ui/copy-button';
import type { Example } from '@/lib/reference/model';
import { highlight } from '@/lib/sql/highlight';
import styles from './entry-view.module.css';

export function SqlText({ sql }: { sql: string }): ReactNode {
  return highlight(sql).map(({ start, style }, at, spans) => (
    <span key={start} style={style && { color: `var(--sql-${style})` }}>
      {sql.slice(start, spans[at + 1]?.start)}
    </span>
  ));
}

/** An example as the docs print it. It runs nothing; `children` are more buttons for its bar. */
export function ExampleBlock({ example, children }: { example: Example; children?: ReactNode }): ReactNode {
  return (
    <figure className={styles.example}>
      <figcaption>
        <span>{example.title || 'Example'}</span>
        <CopyButton label="Copy the example" text={example.query} />
        {children}
      </figcaption>
      <pre tabIndex={0}>
        <SqlText sql={example.query} />
      </pre>
      {example.response && (
        <pre tabIndex={0} className={styles.response}>
          {example.response}
        </pre>
      )}
    </figure>
  );
}
