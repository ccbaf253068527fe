/** A value's tree as the rows in sight. A long list is folded into ranges, so any item is a few steps away. */
import { formatCount } from '@/lib/format';
import type { Branch, Value } from '@/lib/result/value';

const RANGE_ITEMS = 100;
/** Branches start open while the tree is shorter than this. */
const OPEN_ROWS = 60;

export interface TreeRow {
  id: string;
  parentId: string;
  label: string;
  depth: number;
  /** Undefined for a range of a long list. */
  value?: Value;
  /** Undefined if there is nothing to open. */
  isOpen?: boolean;
}

function list(root: Branch, isOpen: (id: string, rows: number, isFirstRange?: boolean) => boolean): TreeRow[] {
  const rows: TreeRow[] = [];
  const add = (branch: Branch, parentId: string, depth: number, start = 0, end = branch.items.length): void => {
    let step = 1;
    while (end - start > step * RANGE_ITEMS) step *= RANGE_ITEMS;
    for (let at = start; at < end; at += step) {
      const id = `${parentId}/${at}`;
      if (step > 1) {
        const to = Math.min(end, at + step);
        const open = isOpen(id, rows.length, at === 0);
        rows.push({ id, parentId, depth, label: `${formatCount(at + 1)} … ${formatCount(to)}`, isOpen: open });
        if (open) add(branch, id, depth + 1, at, to);
        continue;
      }
      const value = branch.items[at]!;
      const open = value.kind !== 'leaf' && value.items.length > 0 ? isOpen(id, rows.length) : undefined;
      rows.push({ id, parentId, depth, label: branch.keys?.[at] ?? `${at + 1}`, value, isOpen: open });
      if (open) add(value as Branch, id, depth + 1);
    }
  };
  add(root, '', 0);
  return rows;
}

export function openAtFirst(root: Branch): Set<string> {
  const rows = list(root, (_, count, isFirstRange = true) => isFirstRange && count < OPEN_ROWS);
  return new Set(rows.filter((row) => row.isOpen).map((row) => row.id));
}

export function treeRows(root: Branch, open: Set<string>): TreeRow[] {
  return list(root, (id) => open.has(id));
}
