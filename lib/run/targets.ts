/** Which statements a Run means. */
import { documentOf } from '@/lib/sql/document';
import type { Range } from '@/lib/sql/lexer';
import { splitStatements, statementAt, type Statement } from '@/lib/sql/statements';

/** The selected statements, else the one at the caret. Offsets are in `text`. */
export function statementsToRun(text: string, selection: Range): Statement[] {
  const selected = text.slice(selection.start, selection.end);
  if (selected.trim() !== '') {
    return splitStatements(selected).map(({ sql, start, end, reach }) => ({
      sql,
      start: selection.start + start,
      end: selection.start + end,
      reach: selection.start + reach,
    }));
  }
  const current = statementAt(documentOf(text).statements, selection.end);
  return current ? [current] : [];
}
