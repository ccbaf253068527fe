import type { KeyboardEvent, ReactNode } from 'react';
import { SearchField } from '@/components/ui/field';
import { formatCount } from '@/lib/format';
import styles from './canvas.module.css';

interface GraphSearchProps {
  /** The accessible name and the placeholder. */
  label: string;
  value: string;
  onChange: (value: string) => void;
  /** The ids of the nodes that match, in order. */
  matches: number[];
  /** The id of the selected node, from which Enter goes on. */
  current?: number;
  onGoTo: (id: number) => void;
}

/** Finds nodes of a graph. Enter goes to the next match, Shift+Enter to the one before, and Escape clears. */
export function GraphSearch({ label, value, onChange, matches, current, onGoTo }: GraphSearchProps): ReactNode {
  const position = current === undefined ? -1 : matches.indexOf(current);
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Escape' && value) {
      event.preventDefault();
      onChange('');
    } else if (event.key === 'Enter' && matches.length > 0) {
      onGoTo(matches.at(event.shiftKey ? Math.max(position, 0) - 1 : (position + 1) % matches.length)!);
    }
  }
  const count = formatCount(matches.length);
  return (
    <span className={styles.search}>
      <SearchField
        label={label}
        value={value}
        onChange={(event) => onChange(event.target.value)}
        onKeyDown={onKeyDown}
      />
      <span className={styles.matches} aria-live="polite">
        {value.trim() && (position < 0 ? `${count} found` : `${formatCount(position + 1)} of ${count}`)}
      </span>
    </span>
  );
}
