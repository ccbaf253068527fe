import { useEffect, useEffectEvent, useMemo, useRef, useState } from 'react';
import type { Matches } from '@/lib/result/find';
import type { CellAddress, ShownTable } from '@/lib/result/table-range';
import { useTask, type Task } from './use-task';

export interface Finder {
  query: string;
  setQuery(query: string): void;
  task: Task<Matches>;
  /** The active cell's number among the matches, from 1, if it is one. */
  ordinal?: number;
  step(direction: 1 | -1): void;
}

/** Finds once the rows are in, and moves the active cell to the first match from where it is. */
export function useFind(
  table: ShownTable,
  isReady: boolean,
  active: CellAddress | undefined,
  goTo: (address: CellAddress) => void,
): Finder {
  const [query, setQuery] = useState('');
  const isOn = isReady && query !== '';
  const task = useTask(
    useMemo(
      () => (isOn ? async () => (await import('@/lib/result/find')).findCells(table, query) : undefined),
      [isOn, table, query],
    ),
  );
  const matches = task.value;
  const before = matches && active ? matches.countBefore(active) : 0;
  const isOnMatch = Boolean(active && matches?.columnsIn(active.row).includes(active.column));
  const goToMatch = (index: number): void => {
    if (matches?.count) goTo(matches.at((index + matches.count) % matches.count));
  };

  // Sorting finds the matches anew, which is no reason to move.
  const answered = useRef('');
  const onMatches = useEffectEvent(() => {
    if (matches && answered.current !== query) goToMatch(before);
    if (matches || !isOn) answered.current = isOn ? query : '';
  });
  useEffect(() => onMatches(), [matches, isOn]);

  return {
    query,
    setQuery,
    task: { ...task, cancel: () => setQuery('') },
    ordinal: isOnMatch ? before + 1 : undefined,
    step: (direction) => goToMatch(direction < 0 ? before - 1 : before + Number(isOnMatch)),
  };
}
