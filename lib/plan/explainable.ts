import { classify } from '@/lib/sql/classify';
import { codeTokens, type WrittenToken } from '@/lib/sql/lexer';

const EXPLAIN_KINDS = new Set('PLAN PIPELINE ANALYZE ESTIMATE WHATIF AST SYNTAX QUERY TREE'.split(' '));

/**
 * The query to put after EXPLAIN for a statement, or undefined when it has no plan.
 *
 * FORMAT and INTO OUTFILE are taken out, since they would apply to the plan: `EXPLAIN SELECT 1 INTO OUTFILE 'x'`
 * writes the file. SETTINGS stay, since they shape it. `INSERT ... SELECT` gives its SELECT, so nothing is stored.
 */
export function explainableQuery(statement: string): string | undefined {
  const query = withoutInsert(innerStatement(statement));
  const { isQuery, format } = classify(query);
  if (!isQuery) return undefined;
  return withoutOutfile(format ? query.slice(0, format.start) + query.slice(format.end) : query).trim();
}

function readWords(sql: string): WrittenToken[] {
  return codeTokens(sql).map((token) => ({ ...token, text: token.text.toUpperCase() }));
}

/** The first statement, without the comments around it or a leading `EXPLAIN kind option = value, ...`. */
function innerStatement(sql: string): string {
  const words = readWords(sql);
  let first = 0;
  while (words[first]?.text === 'EXPLAIN') {
    first++;
    while (EXPLAIN_KINDS.has(words[first]?.text ?? '')) first++;
    while (words[first + 1]?.text === '=') first += words[first + 3]?.text === ',' ? 4 : 3;
  }
  const semicolon = words.findIndex((word) => word.kind === 'semicolon');
  const inner = words.slice(first, semicolon < 0 ? undefined : semicolon);
  return inner.length > 0 ? sql.slice(inner[0]!.start, inner.at(-1)!.end) : '';
}

/** The clause has options of its own (APPEND, COMPRESSION), and only SETTINGS can follow once FORMAT is gone. */
function withoutOutfile(sql: string): string {
  const words = readWords(sql);
  const into = words.findIndex((word, index) => word.text === 'INTO' && words[index + 1]?.text === 'OUTFILE');
  if (into < 0) return sql;
  const settings = words.slice(into).find((word) => word.text === 'SETTINGS');
  return sql.slice(0, words[into]!.start) + (settings ? sql.slice(settings.start) : '');
}

/** Drops `INSERT INTO table (columns)` from before a query. A WITH clause ahead of it belongs to the query. */
function withoutInsert(sql: string): string {
  if (classify(sql).verb !== 'INSERT') return sql;
  const words = readWords(sql);
  const insert = words.findIndex((word, index) => word.text === 'INSERT' && words[index + 1]?.text === 'INTO');
  if (insert < 0) return sql;
  let depth = 0;
  // The word after INTO is a name, whatever it spells.
  for (let index = insert + 3; index < words.length; index++) {
    const { text, start } = words[index]!;
    if (depth === 0 && words[index - 1]!.text !== '.') {
      if (text === 'VALUES' || text === 'FORMAT') break;
      const opening = text === '(' ? words.slice(index).find((word) => word.text !== '(')?.text : text;
      const isQuery =
        opening === 'SELECT' || opening === 'WITH' || (text === 'FROM' && words[index + 1]?.text !== 'INFILE');
      if (isQuery) return sql.slice(0, words[insert]!.start) + sql.slice(start);
    }
    depth += Number(text === '(') - Number(text === ')');
  }
  return sql;
}
