/** A statement's tokens, nested by their brackets. */
import { CLOSERS, type Token, type TokenKind } from '@/lib/sql/lexer';

export interface Node {
  /** `verbatim` is a bracketed stretch whose whitespace must stay. */
  kind: TokenKind | 'group' | 'verbatim';
  /** As written; for a group, its opening bracket. */
  text: string;
  /** A word in capitals, unless it is part of a dotted name; else the same as `text`. */
  key: string;
  /** The whitespace that stood before it. */
  gap: string;
  children: Node[];
}

/** Layout is recursive, and this keeps it far from the end of the stack. */
const MAX_DEPTH = 100;

/** Its message completes "was left as it is: ...". */
export class UnsafeToFormat extends Error {}

export function buildTree(text: string, tokens: readonly Token[]): Node[] {
  const root: Node[] = [];
  const open: { node: Node; start: number }[] = [];
  const solid = tokens.filter((token) => token.kind !== 'whitespace');
  solid.forEach(({ kind, start, end, unterminated }, index) => {
    const written = text.slice(start, end);
    if (unterminated) throw new UnsafeToFormat(`a ${kind === 'comment' ? 'comment' : 'quote'} is not closed`);
    if (kind === 'unknown') throw new UnsafeToFormat(`${written} is not SQL`);
    if (kind === 'punctuation' && ')]}'.includes(written)) {
      const group = open.pop();
      if (!group || CLOSERS[group.node.text] !== written) throw new UnsafeToFormat('its brackets do not match');
      // The engine casts the very text of a literal: `[1,2]::String` is not `[1, 2]::String`.
      const next = solid.slice(index + 1, index + 4).find((token) => token.kind !== 'comment');
      const isCast = next && text.startsWith('::', next.start) && isLiteral(group.node);
      if (written === '}' || isCast)
        Object.assign(group.node, { kind: 'verbatim', text: text.slice(group.start, end) });
      return;
    }
    const isName = kind !== 'word' || text[start - 1] === '.' || text[end] === '.';
    const gap = text.slice(solid[index - 1]?.end ?? start, start);
    const node: Node = { kind, text: written, key: isName ? written : written.toUpperCase(), gap, children: [] };
    (open.at(-1)?.node.children ?? root).push(node);
    if (kind === 'punctuation' && written in CLOSERS) {
      node.kind = 'group';
      if (open.push({ node, start }) > MAX_DEPTH) throw new UnsafeToFormat('it is nested too deeply');
    }
  });
  if (open.length > 0) throw new UnsafeToFormat('a bracket is not closed');
  return root;
}

function isLiteral(node: Node): boolean {
  return node.kind === 'word' ? /^(?:NULL|TRUE|FALSE|INF|NAN)$/.test(node.key) : node.children.every(isLiteral);
}
