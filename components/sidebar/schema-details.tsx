import { Fragment, type ReactNode } from 'react';
import type { TreeNode } from '@/lib/catalog/tree';
import { formatBytes, formatCount } from '@/lib/format';
import styles from './schema.module.css';

function describe(node: TreeNode): { name: string; comment: string; facts: Record<string, string | false> } {
  switch (node.kind) {
    case 'database':
      return { ...node.database, facts: { Engine: node.database.engine } };
    case 'table': {
      const { database, name, comment, engine, rows, bytes, sortingKey, partitionKey } = node.table;
      const facts = {
        Engine: engine,
        Rows: rows !== undefined && formatCount(rows),
        Size: bytes !== undefined && formatBytes(bytes),
        'Order by': sortingKey,
        'Partition by': partitionKey,
      };
      return { name: `${database}.${name}`, comment, facts };
    }
    case 'column': {
      const { name, comment, type, defaultClause, inSortingKey, inPartitionKey } = node.column;
      const keys = [inSortingKey && 'sorting', inPartitionKey && 'partition'].filter(Boolean).join(', ');
      return { name, comment, facts: { Type: type, Value: defaultClause, Key: keys } };
    }
    case 'note':
      return { name: 'Could not load', comment: node.text, facts: {} };
  }
}

/** All that is known of the selected row, with nothing cut short. */
export function SchemaDetails({ node }: { node: TreeNode }): ReactNode {
  if (node.kind === 'note' && node.tone !== 'error') return null;
  const { name, comment, facts } = describe(node);
  return (
    <section aria-label="Schema details" className={styles.details} tabIndex={0}>
      <strong>{name}</strong>
      {comment && <p>{comment}</p>}
      <dl>
        {Object.entries(facts).map(
          ([term, value]) =>
            value && (
              <Fragment key={term}>
                <dt>{term}</dt>
                <dd>{value}</dd>
              </Fragment>
            ),
        )}
      </dl>
    </section>
  );
}
