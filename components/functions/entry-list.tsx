import { SearchX } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { moveFocus } from '@/components/reference/move-focus';
import { useTextSearch } from '@/components/reference/use-text-search';
import { EmptyState } from '@/components/ui/empty-state';
import { Spinner } from '@/components/ui/spinner';
import { plural } from '@/lib/format';
import type { EntrySource } from '@/lib/language/entry';
import { searchReference } from '@/lib/language/entry-search';
import { entryAddress, type Group } from '@/lib/reference/browse';
import { KIND_LABELS, type FoundEntry } from '@/lib/reference/lookup';
import styles from './lists.module.css';
import { PageLink } from './page-link';

const MAX_RESULTS = 50;

interface Goes {
  onGo(address: string): void;
}

function EntryList({ entries, isMixed, onGo }: Goes & { entries: FoundEntry[]; isMixed?: boolean }): ReactNode {
  const { texts } = useTextSearch();
  return (
    <ul className={styles.entries} aria-label="Entries">
      {entries.map(({ kind, name, aliasOf, signature, category }) => (
        <li key={`${kind}:${name}`} onKeyDown={moveFocus}>
          <PageLink to={entryAddress({ kind, name })} onGo={onGo}>
            <code>
              <b>{name}</b>
              {signature?.replace(/^[^([]*/, '')}
            </code>
            {isMixed && <small>{(kind === 'function' && category) || KIND_LABELS[kind]}</small>}
            <span>
              {aliasOf && `Alias of ${aliasOf}. `}
              {texts?.summary({ kind, name: aliasOf ?? name })}
            </span>
          </PageLink>
        </li>
      ))}
    </ul>
  );
}

export function GroupList({ group, onGo }: Goes & { group: Group }): ReactNode {
  return (
    <div className={styles.sheet}>
      <h2>{group.title}</h2>
      <p>{plural(group.entries.length, 'entry', 'entries')}</p>
      <EntryList entries={group.entries} onGo={onGo} />
    </div>
  );
}

export function SearchList({ source, text, onGo }: Goes & { source: EntrySource; text: string }): ReactNode {
  const { texts, isLoading } = useTextSearch();
  const found = useMemo(() => searchReference(source, texts, text), [source, texts, text]);
  if (found.length === 0) {
    if (isLoading) return <EmptyState icon={<Spinner />} title="Searching…" />;
    return (
      <EmptyState icon={<SearchX />} title="Nothing matches">
        {texts
          ? 'Try other words for the task, a name, or initials such as tsom for toStartOfMonth.'
          : 'Only names were searched, because the index of descriptions could not be loaded.'}
      </EmptyState>
    );
  }
  return (
    <div className={styles.sheet}>
      <p role="status">
        {found.length > MAX_RESULTS ? `The ${MAX_RESULTS} best matches` : plural(found.length, 'match', 'matches')}
      </p>
      <EntryList entries={found.slice(0, MAX_RESULTS)} isMixed onGo={onGo} />
    </div>
  );
}
