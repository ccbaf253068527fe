/** Draws a frame round each step's processors. Where one rectangle would cover a stranger, the step gets several. */
import type { Box } from '../layout/geometry';
import { listsBy } from './lists';

export const FRAME_PADDING_PX = 6;
export const FRAME_LABEL_PX = 19;

export interface Frame extends Box {
  /** A `StepGroup.id`. */
  group: number;
}

/** A column's nodes, with the room that the column takes along the flow. */
export interface Column {
  start: number;
  end: number;
  nodes: (Box & { group?: number })[];
}

type Cell = Box & { group?: number };

/** Frames for columns that stand side by side, from left to right. */
export function frameColumns(columns: Column[]): Frame[] {
  const cells = columns.map(cellsOf);
  const all = new Set(cells.flat());
  let open: Cell[] = [];
  for (const column of cells) {
    const openByGroup = listsBy(open, ({ group }) => group);
    open = column.map((cell) => {
      const frame = cell.group === undefined ? undefined : openByGroup.get(cell.group)?.pop();
      if (!frame) return cell;
      const grown = union(frame, cell);
      for (const other of all) if (other !== frame && other !== cell && overlap(grown, other)) return cell;
      all.delete(cell);
      return Object.assign(frame, grown);
    });
  }
  return [...all].filter((cell): cell is Frame => cell.group !== undefined);
}

function cellsOf({ start, end, nodes }: Column): Cell[] {
  const cells: Cell[] = [];
  for (const { y, height, group } of nodes.toSorted((a, b) => a.y - b.y)) {
    const [above, around] = group === undefined ? [0, 0] : [FRAME_LABEL_PX, FRAME_PADDING_PX];
    const cell = {
      x: start - around,
      y: y - above,
      width: end - start + 2 * around,
      height: height + above + around,
      group,
    };
    const last = cells.at(-1);
    if (last && last.group === group) Object.assign(last, union(last, cell));
    else cells.push(cell);
  }
  return cells;
}

function union(a: Box, b: Box): Box {
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
  return {
    x,
    y,
    width: Math.max(a.x + a.width, b.x + b.width) - x,
    height: Math.max(a.y + a.height, b.y + b.height) - y,
  };
}

export function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}
