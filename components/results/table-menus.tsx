import { ArrowDown, ArrowUp, ChartColumn, Flame, MoveHorizontal, Pin } from 'lucide-react';
import type { MenuItem } from '@/components/ui/menu';
import type { CopyFormat } from '@/lib/result/copy-range';
import type { SortDirection } from '@/lib/result/sort';
import { isNumeric } from '@/lib/result/types';
import type { Arrangement } from './use-arrangement';

const COPY_FORMATS: CopyFormat[] = ['TSV', 'CSV', 'Markdown', 'JSON'];

export function copyMenuItems(copy: (format: CopyFormat) => void): MenuItem[] {
  return COPY_FORMATS.map((format) => ({
    label: `Copy as ${format}`,
    shortcut: format === 'TSV' ? 'Mod+C' : undefined,
    onSelect: () => copy(format),
  }));
}

interface ColumnActions {
  pin(): void;
  profile(): void;
  fit(): void;
  renderingItems: MenuItem[];
}

/** `column` is an index in the result. */
export function columnMenuItems(column: number, arrangement: Arrangement, actions: ColumnActions): MenuItem[] {
  const { table, wantedSort, setSort, pinned, heated, toggleHeat } = arrangement;
  const sortItem = (direction: SortDirection): MenuItem => {
    const checked = wantedSort?.column === column && wantedSort.direction === direction;
    return {
      label: `Sort ${direction}`,
      icon: direction === 'ascending' ? <ArrowUp /> : <ArrowDown />,
      checked,
      onSelect: () => setSort(checked ? undefined : { column, direction }),
    };
  };
  return [
    sortItem('ascending'),
    sortItem('descending'),
    'separator',
    { label: 'Profile', icon: <ChartColumn />, onSelect: actions.profile },
    {
      label: 'Heat shading',
      icon: <Flame />,
      checked: heated.includes(column),
      disabled: !isNumeric(table.result.columns[column]!.type),
      onSelect: () => toggleHeat(column),
    },
    { label: 'Pin', icon: <Pin />, checked: pinned.includes(column), onSelect: actions.pin },
    { label: 'Fit width', icon: <MoveHorizontal />, onSelect: actions.fit },
    ...(actions.renderingItems.length > 0 ? ['separator' as const, ...actions.renderingItems] : []),
  ];
}
