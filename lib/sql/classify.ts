import { isTrivia, tokenize, type Range } from './lexer';
import { unquote } from './quote';

/** `FORMAT name`; the range covers both words. */
export interface FormatClause extends Range {
  name: string;
}

export interface Classification {
  /** The leading keyword in capitals, past comments and parentheses; `INSERT` for `WITH ... INSERT`; else empty. */
  verb: string;
  /** A query that EXPLAIN takes: SELECT, WITH, FROM-first or parenthesised. */
  isQuery: boolean;
  isExplain: boolean;
  /** False only for forms known to store nothing. Judged from the text alone, so it is no security boundary. */
  mayWrite: boolean;
  /** May add, drop or alter databases, tables, columns or functions. */
  changesSchema: boolean;
  /** The statement's own top-level FORMAT clause. In an INSERT it names the format of the data. */
  format?: FormatClause;
}

const QUERY_VERBS = new Set(['SELECT', 'WITH', 'FROM']);
const READING_VERBS = new Set([...QUERY_VERBS, 'EXPLAIN', 'SHOW', 'DESC', 'DESCRIBE', 'EXISTS', 'SET', 'USE']);
const SCHEMA_VERBS = new Set('CREATE DROP ALTER RENAME ATTACH DETACH EXCHANGE UNDROP REPLACE RESTORE'.split(' '));

/** After one of these an operand is due, so `format` is a name: `SELECT format f`, `ORDER BY format DESC`. */
const BEFORE_OPERAND = new Set('SELECT DISTINCT FROM JOIN BY AS WHERE HAVING AND OR NOT ON INTO TABLE , .'.split(' '));
const NOT_FORMAT_NAMES = new Set(['ASC', 'DESC', 'FINAL', 'END', 'FROM']);

interface Item extends Range {
  /** A word in capitals, or the token as written. */
  text: string;
  kind: string;
}

/** The tokens outside all brackets; a bracketed group leaves its closing bracket. */
function topLevel(items: Item[]): Item[] {
  let depth = 0;
  return items.filter(({ kind, text }) => {
    if (kind === 'punctuation' && '([{'.includes(text)) depth++;
    if (kind === 'punctuation' && ')]}'.includes(text)) depth--;
    return depth <= 0;
  });
}

function findFormat(sql: string, items: Item[]): FormatClause | undefined {
  for (let index = items.length - 2; index > 0; index--) {
    const [before, keyword, name, after] = [items[index - 1]!, items[index]!, items[index + 1]!, items[index + 2]];
    if (keyword.text !== 'FORMAT' || NOT_FORMAT_NAMES.has(name.text)) continue;
    if (name.kind !== 'word' && name.kind !== 'quotedIdentifier') continue;
    if (BEFORE_OPERAND.has(before.text) || (before.kind === 'operator' && before.text !== '*')) continue;
    const isLast = !after || after.text === 'SETTINGS' || after.kind === 'data' || name.text === 'VALUES';
    if (!isLast) continue;
    const written = sql.slice(name.start, name.end);
    return { name: name.kind === 'word' ? written : unquote(written), start: keyword.start, end: name.end };
  }
  return undefined;
}

/** Tells what kind of statement `sql` is, without the engine. */
export function classify(sql: string): Classification {
  const items = tokenize(sql)
    .filter((token) => !isTrivia(token) && token.kind !== 'semicolon')
    .map(({ kind, start, end }): Item => {
      const text = sql.slice(start, end);
      return { kind, start, end, text: kind === 'word' ? text.toUpperCase() : text };
    });
  const outer = topLevel(items);
  const has = (first: string, second: string): boolean =>
    outer.some((item, index) => item.text === first && outer[index + 1]?.text === second);

  const first = items.find((item) => item.text !== '(');
  let verb = first?.kind === 'word' ? first.text : '';
  if (verb === 'WITH' && has('INSERT', 'INTO')) verb = 'INSERT';
  return {
    verb,
    isQuery: QUERY_VERBS.has(verb),
    isExplain: verb === 'EXPLAIN',
    mayWrite: !READING_VERBS.has(verb) || has('INTO', 'OUTFILE') || has('DEFAULT', 'ROLE') || has('PARALLEL', 'WITH'),
    changesSchema: SCHEMA_VERBS.has(verb) || has('PARALLEL', 'WITH'),
    format: findFormat(sql, outer),
  };
}
