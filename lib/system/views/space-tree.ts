/** Sizes as a tree, and the tree as tiles. */
import { groups, hierarchy, sum, treemap, treemapSquarify } from 'd3';
import type { Row } from '@/lib/engine/select';
import { plural } from '@/lib/format';

export interface SpaceNode {
  /** The names from the root down to this node. */
  path: string[];
  name: string;
  bytes: number;
  compressedBytes: number;
  uncompressedBytes: number;
  /** The share of `bytes` that is in compact parts. */
  compactBytes: number;
  detail: string;
  /** Stands for what is not shown by itself, and cannot be opened. */
  isRest?: boolean;
  children?: SpaceNode[];
}

export interface Tile {
  node: SpaceNode;
  /** Whether other tiles lie inside it, below its title. */
  isGroup: boolean;
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Past this many, tiles are too small to tell apart. */
const MAX_CHILDREN = 150;
const TITLE_PX = 24;
const MIN_GROUP_PX = 64;

const bySize = (a: SpaceNode, b: SpaceNode): number => b.bytes - a.bytes || a.name.localeCompare(b.name);

function nodeOf(path: string[], rows: Row[]): SpaceNode {
  const total = (column: string): number => sum(rows, (row) => Number(row[column] ?? 0));
  return {
    path,
    name: path.at(-1) ?? 'All databases',
    bytes: total('disk_bytes'),
    compressedBytes: total('compressed'),
    uncompressedBytes: total('uncompressed'),
    compactBytes: total('compact_bytes'),
    detail: rows[0]?.column_type ?? `${plural(total('row_count'), 'row')} in ${plural(total('parts'), 'part')}`,
  };
}

function restNode(parent: SpaceNode, name: string, bytes: number, detail: string): SpaceNode {
  return { ...nodeOf([...parent.path, name], []), bytes, detail, isRest: true };
}

/** From a row for each table. */
export function spaceTree(rows: Row[]): SpaceNode {
  const children = groups(rows, (row) => row.database!).map(([database, tables]) => ({
    ...nodeOf([database], tables),
    children: tables.map((row) => nodeOf([database, row.table!], [row])).sort(bySize),
  }));
  return { ...nodeOf([], rows), children: children.sort(bySize) };
}

/** `table` with a child for each partition or column in `rows`. Compact parts are in no column, so they get their own. */
export function withBreakdown(table: SpaceNode, rows: Row[], by: 'partition' | 'column'): SpaceNode {
  const children = rows.map((row) => nodeOf([...table.path, row.label!], [row])).filter(({ bytes }) => bytes > 0);
  if (by === 'column' && table.compactBytes > 0)
    children.push(restNode(table, 'Compact parts', table.compactBytes, 'All columns in one file'));
  return { ...table, children: children.sort(bySize) };
}

/** How many times smaller the data is on disk, where that is known. */
export function compression({ compressedBytes, uncompressedBytes }: SpaceNode): number | undefined {
  return compressedBytes > 0 && uncompressedBytes > 0 ? uncompressedBytes / compressedBytes : undefined;
}

function shownChildren(node: SpaceNode): SpaceNode[] | undefined {
  if (!node.children || node.children.length <= MAX_CHILDREN + 1) return node.children;
  const rest = node.children.slice(MAX_CHILDREN);
  const bytes = sum(rest, (child) => child.bytes);
  return [
    ...node.children.slice(0, MAX_CHILDREN),
    restNode(node, `${plural(rest.length, 'other')}`, bytes, 'Too small to draw'),
  ];
}

/** The children of `focus`, and theirs where there is room. A parent comes before its children. */
export function layoutTiles(focus: SpaceNode, widthPx: number, heightPx: number): Tile[] {
  const hasRoom = ({ x0, x1, y0, y1 }: Record<'x0' | 'x1' | 'y0' | 'y1', number>): boolean =>
    Math.min(x1 - x0, y1 - y0) >= MIN_GROUP_PX;
  const root = treemap<SpaceNode>()
    .tile(treemapSquarify.ratio(1.3))
    .size([widthPx, heightPx])
    .round(true)
    .paddingInner(({ depth }) => (depth === 0 ? 3 : 2))
    .paddingOuter(({ depth }) => (depth === 0 ? 0 : 3))
    .paddingTop(({ depth }) => (depth === 0 ? 0 : TITLE_PX))(
    hierarchy(focus, shownChildren).sum((node) => (node.children ? 0 : node.bytes)),
  );
  return (root.children ?? [])
    .flatMap((child) => (hasRoom(child) ? child.descendants() : [child]))
    .filter(({ x0, x1, y0, y1 }) => x1 > x0 && y1 > y0)
    .map((box) => ({
      node: box.data,
      isGroup: box.children !== undefined && hasRoom(box),
      x: box.x0,
      y: box.y0,
      width: box.x1 - box.x0,
      height: box.y1 - box.y0,
    }));
}
