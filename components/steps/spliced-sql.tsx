import { Fragment, type ReactNode } from 'react';
import { SqlText } from '@/components/reference/example-block';
import type { Range } from '@/lib/sql/lexer';

export interface Splice extends Range {
  node: ReactNode;
}

/** A stretch of `sql`, highlighted, with some parts of it replaced. Of two that overlap, the outer one is used. */
export function SplicedSql({ sql, range, splices }: { sql: string; range: Range; splices: Splice[] }): ReactNode {
  const inside = splices.filter(({ start, end }) => start >= range.start && end <= range.end);
  const pieces: ReactNode[] = [];
  let at = range.start;
  const addText = (end: number): void =>
    void pieces.push(<SqlText sql={sql.slice(at, end).replace(/\s*\n\s*/g, ' ')} />);
  for (const { start, end, node } of inside.sort((a, b) => a.start - b.start || b.end - a.end)) {
    if (start < at) continue;
    addText(start);
    pieces.push(node);
    at = end;
  }
  addText(range.end);
  return pieces.map((piece, index) => <Fragment key={index}>{piece}</Fragment>);
}
