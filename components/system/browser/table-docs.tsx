import { X } from 'lucide-react';
import { useState, type ComponentProps, type ReactNode } from 'react';
import Markdown from 'react-markdown';
import { IconButton } from '@/components/ui/button';
import { SearchField } from '@/components/ui/field';
import type { SystemTable } from '@/lib/system/tables';
import styles from './browser.module.css';

/** A relative link means ClickHouse's own site, and leads nowhere here. */
function Link({ href = '', children }: ComponentProps<'a'>): ReactNode {
  if (!/^https?:/.test(href)) return children;
  return (
    <a href={href} target="_blank" rel="noreferrer">
      {children}
    </a>
  );
}

/** Raw HTML shows as text and pictures are dropped, so nothing in a comment loads or runs. */
function Comment({ markdown }: { markdown?: string }): ReactNode {
  return (
    <Markdown components={{ a: Link }} disallowedElements={['img']}>
      {markdown}
    </Markdown>
  );
}

/** What the server itself says of a table and its columns. */
export function TableDocs({ table, onClose }: { table: SystemTable; onClose(): void }): ReactNode {
  const [typed, setTyped] = useState('');
  const text = typed.trim().toLowerCase();
  const columns = table.columns.filter(({ name, comment }) => `${name} ${comment}`.toLowerCase().includes(text));
  return (
    <>
      <div className={styles.docsBar}>
        <SearchField label="Search the columns" value={typed} onChange={({ target }) => setTyped(target.value)} />
        <IconButton label="Close the documentation" onClick={onClose}>
          <X />
        </IconButton>
      </div>
      <div className={styles.prose} tabIndex={0}>
        {!text && <Comment markdown={table.comment || 'This server has no description of the table.'} />}
        <dl>
          {columns.map(({ name, type, comment }) => (
            <div key={name}>
              <dt>
                <b>{name}</b> <span title={type}>{type}</span>
              </dt>
              <dd>
                <Comment markdown={comment} />
              </dd>
            </div>
          ))}
        </dl>
        {columns.length === 0 && <p>No column matches.</p>}
      </div>
    </>
  );
}
