import type { CellAddress } from '@/lib/result/table-range';

interface KeyPress {
  key: string;
  ctrlKey: boolean;
  metaKey: boolean;
}

/** Where a key moves the active cell, as in a spreadsheet; undefined for any other key. */
export function moveByKey(
  { key, ctrlKey, metaKey }: KeyPress,
  from: CellAddress,
  last: CellAddress,
  pageRows: number,
): CellAddress | undefined {
  const isFar = ctrlKey || metaKey;
  const step = isFar ? Infinity : 1;
  const moves: Record<string, [rows: number, columns: number]> = {
    ArrowUp: [-step, 0],
    ArrowDown: [step, 0],
    ArrowLeft: [0, -step],
    ArrowRight: [0, step],
    PageUp: [-pageRows, 0],
    PageDown: [pageRows, 0],
    Home: [isFar ? -Infinity : 0, -Infinity],
    End: [isFar ? Infinity : 0, Infinity],
  };
  const move = moves[key];
  if (!move) return undefined;
  return {
    row: Math.max(0, Math.min(last.row, from.row + move[0])),
    column: Math.max(0, Math.min(last.column, from.column + move[1])),
  };
}
