import { ChevronDown, ChevronUp } from 'lucide-react';
import type { KeyboardEvent, ReactNode, Ref } from 'react';
import { IconButton } from '@/components/ui/button';
import { SearchField } from '@/components/ui/field';
import { formatCount, plural } from '@/lib/format';
import styles from './table-view.module.css';
import type { Finder } from './use-find';

interface FindFieldProps {
  finder: Finder;
  ref: Ref<HTMLInputElement>;
  onLeave(): void;
}

export function FindField({
  finder: { query, setQuery, task, ordinal, step },
  ref,
  onLeave,
}: FindFieldProps): ReactNode {
  const count = task.value?.count;
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.nativeEvent.isComposing || event.ctrlKey || event.metaKey) return;
    if (event.key === 'Enter') step(event.shiftKey ? -1 : 1);
    if (event.key !== 'Escape') return;
    event.preventDefault();
    setQuery('');
    onLeave();
  };
  return (
    <div className={styles.group}>
      <SearchField
        ref={ref}
        label="Find in result"
        className={styles.find}
        value={query}
        onChange={(event) => setQuery(event.target.value)}
        onKeyDown={onKeyDown}
      />
      {query !== '' && (
        <>
          <IconButton
            size="sm"
            label="Previous match"
            shortcut="Shift+Enter"
            disabled={!count}
            onClick={() => step(-1)}
          >
            <ChevronUp />
          </IconButton>
          <IconButton size="sm" label="Next match" shortcut="Enter" disabled={!count} onClick={() => step(1)}>
            <ChevronDown />
          </IconButton>
          <span role="status" aria-label="Matches">
            {count === 0 && 'No matches'}
            {!!count &&
              (ordinal ? `${formatCount(ordinal)} of ${formatCount(count)}` : plural(count, 'match', 'matches'))}
          </span>
        </>
      )}
    </div>
  );
}
