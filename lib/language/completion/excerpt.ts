import { sectionAt, type SqlDocument } from '@/lib/sql/document';

/** A longer statement cannot be read within a frame. */
const MAX_WHOLE_CHARS = 60_000;
const PART_CHARS = 6000;

export interface Excerpt {
  sql: string;
  /** Where the statement begins in the document. */
  start: number;
  /** Added to an offset near the caret in `sql`, it gives the offset in the document. */
  shift: number;
}

/** The statement at `offset`. Of a huge one, the whole lines at its start, around the caret and at its end. */
export function excerptAt(document: SqlDocument, offset: number): Excerpt {
  const { start, end } = sectionAt(document, offset);
  const sql = document.text.slice(start, end);
  if (sql.length <= MAX_WHOLE_CHARS) return { sql, start, shift: start };

  const lineStart = (at: number): number => (at <= 0 ? 0 : sql.lastIndexOf('\n', at - 1) + 1);
  const from = lineStart(offset - start - PART_CHARS);
  const to = sql.indexOf('\n', offset - start + PART_CHARS) + 1 || sql.length;
  const head = sql.slice(0, Math.min(from, lineStart(PART_CHARS)));
  const tail = sql.slice(Math.max(to, lineStart(sql.length - PART_CHARS)));
  return { sql: head + sql.slice(from, to) + tail, start, shift: start + from - head.length };
}
