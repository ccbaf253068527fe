/** What the name under the pointer is. */
import type { SqlDocument } from '@/lib/sql/document';
import type { Range } from '@/lib/sql/lexer';
import { loadEntry, type Entry } from './entry';
import { schemaCard, type SchemaCard } from './hover-schema';
import { entryAt, statementAtCaret } from './hover-subject';
import { contextAt, type LanguageContext } from './service';

export type Hover = { range: Range } & ({ entry: Entry } | { card: SchemaCard });

export async function hoverAt(
  document: SqlDocument,
  offset: number,
  context: LanguageContext,
): Promise<Hover | undefined> {
  const statement = statementAtCaret(document, offset);
  const { word, structure, shift } = statement;
  if (!word) return undefined;
  const term = word.terms[word.at]!;
  const range = { start: shift + term.start, end: shift + term.end };

  const named = entryAt(word, structure, context);
  const entry = named && (await loadEntry(context, named));
  if (entry) return { range, entry };
  const card = term.kind === 'string' ? undefined : await schemaCard(statement, contextAt(context, document, offset));
  return card && { range, card };
}
