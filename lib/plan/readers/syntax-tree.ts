/** Reads EXPLAIN AST and EXPLAIN QUERY TREE, which both nest by indentation alone. */
import type { SyntaxNode } from '../model';
import { checkDepth, checkSize } from './input';
import { indentOf } from './lines';

export function startsAst(lines: string[], index: number): boolean {
  return /^[A-Z]\w+ (?:.* )?\(children \d+\)$/.test(lines[index]!.trim());
}

export function startsQueryTree(lines: string[], index: number): boolean {
  return /^(?:QUERY|UNION) id: \d/.test(lines[index]!.trim());
}

export function readSyntaxTree(text: string): SyntaxNode[] {
  checkSize(text);
  const roots: SyntaxNode[] = [];
  const path: { node: SyntaxNode; indent: number }[] = [];
  for (const line of text.split('\n').filter((line) => line.trim())) {
    const [node, indent] = [{ label: line.trim(), children: [] }, indentOf(line)];
    while (path.length > 0 && path.at(-1)!.indent >= indent) path.pop();
    (path.at(-1)?.node.children ?? roots).push(node);
    checkDepth(path.push({ node, indent }));
  }
  return roots;
}
