/** How the user has arranged a table: its sort, its pinned columns and its heat shading. */
import { useMemo, useState } from 'react';
import { measureHeat, type HeatScale } from '@/lib/result/heat';
import type { SortDirection } from '@/lib/result/sort';
import type { ShownTable } from '@/lib/result/table-range';
import type { TableResult } from '@/lib/result/table-result';
import { phase, type Steps } from '@/lib/slices';
import { useTask, type Task } from './use-task';

export interface Sort {
  column: number;
  direction: SortDirection;
}

/** Columns are given by their index in the result. */
export interface Arrangement {
  table: ShownTable;
  /** The sort on show, which trails `wantedSort` while the rows load or are being sorted. */
  sort?: Sort;
  wantedSort?: Sort;
  setSort(sort: Sort | undefined): void;
  sorting: Task<unknown>;
  pinned: number[];
  /** Returns the columns in their new order. */
  togglePin(column: number): number[];
  heated: number[];
  heatScales?: Map<number, HeatScale>;
  toggleHeat(column: number): void;
  shading: Task<unknown>;
}

function toggled(list: number[], item: number): number[] {
  return list.includes(item) ? list.filter((other) => other !== item) : [...list, item];
}

function pinnedFirst(result: TableResult, pinned: number[]): number[] {
  return [...pinned, ...result.columns.flatMap((_, index) => (pinned.includes(index) ? [] : [index]))];
}

function* measureScales(result: TableResult, columns: number[]): Steps<Map<number, HeatScale>> {
  const scales = new Map<number, HeatScale>();
  for (const [done, column] of columns.entries()) {
    scales.set(column, yield* phase(measureHeat(result, column), done / columns.length, (done + 1) / columns.length));
  }
  return scales;
}

/** `isReady` says that no more rows will come. */
export function useArrangement(result: TableResult, isReady: boolean): Arrangement {
  const [wantedSort, setSort] = useState<Sort>();
  const [pinned, setPinned] = useState<number[]>([]);
  const [heated, setHeated] = useState<number[]>([]);

  const sorting = useTask(
    useMemo(() => {
      if (!isReady || !wantedSort) return undefined;
      return async () => {
        const { sortColumn } = await import('@/lib/result/sort');
        return (function* () {
          const { order } = yield* sortColumn(result, wantedSort.column, wantedSort.direction);
          return { sort: wantedSort, order };
        })();
      };
    }, [result, isReady, wantedSort]),
  );
  const shading = useTask(
    useMemo(
      () => (isReady && heated.length > 0 ? () => measureScales(result, heated) : undefined),
      [result, isReady, heated],
    ),
  );

  const { sort, order } = sorting.latest ?? {};
  const table = useMemo(() => ({ result, order, columns: pinnedFirst(result, pinned) }), [result, order, pinned]);
  return {
    table,
    sort,
    wantedSort,
    setSort,
    sorting: { ...sorting, cancel: () => setSort(undefined) },
    pinned,
    togglePin(column) {
      setPinned(toggled(pinned, column));
      return pinnedFirst(result, toggled(pinned, column));
    },
    heated,
    heatScales: shading.latest,
    toggleHeat: (column) => setHeated(toggled(heated, column)),
    shading: { ...shading, cancel: () => setHeated([]) },
  };
}
