import { SearchX } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { EmptyState } from '@/components/ui/empty-state';
import { Spinner } from '@/components/ui/spinner';
import { formatCount } from '@/lib/format';
import type { EntrySource } from '@/lib/language/entry';
import { searchReference } from '@/lib/language/entry-search';
import { KIND_LABELS, type EntryName } from '@/lib/reference/lookup';
import { moveFocus } from './move-focus';
import styles from './reference-panel.module.css';
import { useTextSearch } from './use-text-search';

const MAX_RESULTS = 60;

interface SearchResultsProps {
  source: EntrySource;
  text: string;
  onOpen(entry: EntryName): void;
}

export function SearchResults({ source, text, onOpen }: SearchResultsProps): ReactNode {
  const { texts, isLoading } = useTextSearch();
  const found = useMemo(() => searchReference(source, texts, text), [source, texts, text]);
  if (found.length === 0 && isLoading) return <EmptyState icon={<Spinner />} title="Searching…" />;
  if (found.length === 0) {
    return (
      <EmptyState icon={<SearchX />} title="Nothing matches">
        Search by name, by initials such as tsom for toStartOfMonth, or by what you want to do.
      </EmptyState>
    );
  }
  return (
    <>
      <ul className={styles.results} aria-label="Entries">
        {found.slice(0, MAX_RESULTS).map(({ kind, name, signature }) => (
          <li key={`${kind}:${name}`} onKeyDown={moveFocus}>
            <button type="button" onClick={() => onOpen({ kind, name })}>
              <span className={styles.name}>
                {name}
                <span>{signature?.replace(/^[^([]*/, '')}</span>
              </span>
              <span className={styles.kind}>{KIND_LABELS[kind]}</span>
            </button>
          </li>
        ))}
      </ul>
      {found.length > MAX_RESULTS && (
        <p className={styles.more}>
          The first {MAX_RESULTS} of {formatCount(found.length)}. Type to narrow them.
        </p>
      )}
    </>
  );
}
