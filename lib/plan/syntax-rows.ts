/** An AST or query tree as the rows of a list. */
import type { SyntaxNode } from './model';

export interface SyntaxRow {
  /** The position in a parent-first walk of the whole tree. */
  id: number;
  label: string;
  depth: number;
  parent?: SyntaxRow;
  childCount: number;
  /** Among its siblings, from 1. */
  position: number;
}

export function listSyntaxRows(roots: SyntaxNode[]): SyntaxRow[] {
  const rows: SyntaxRow[] = [];
  const pending: { node: SyntaxNode; position: number; parent?: SyntaxRow }[] = [];
  const queue = (nodes: SyntaxNode[], parent?: SyntaxRow): void => {
    for (let index = nodes.length; index > 0; index--)
      pending.push({ node: nodes[index - 1]!, position: index, parent });
  };
  queue(roots);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, position, parent } = next;
    const depth = parent ? parent.depth + 1 : 0;
    const row = { id: rows.length, label: node.label, depth, parent, childCount: node.children.length, position };
    rows.push(row);
    queue(node.children, row);
  }
  return rows;
}

/** The rows that hold `search`, in any case, with the rows that lead to them. */
export function searchSyntaxRows(rows: SyntaxRow[], search: string): SyntaxRow[] {
  const wanted = search.toLowerCase();
  const kept = new Set<SyntaxRow>();
  for (const match of rows.filter(({ label }) => label.toLowerCase().includes(wanted))) {
    for (let row: SyntaxRow | undefined = match; row && !kept.has(row); row = row.parent) kept.add(row);
  }
  return rows.filter((row) => kept.has(row));
}

export function withoutCollapsed(rows: SyntaxRow[], collapsed: Set<number>): SyntaxRow[] {
  let hiddenBelow = Infinity;
  return rows.filter(({ id, depth }) => {
    if (depth > hiddenBelow) return false;
    hiddenBelow = collapsed.has(id) ? depth : Infinity;
    return true;
  });
}
