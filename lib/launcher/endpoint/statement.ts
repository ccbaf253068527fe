import { isTrivia, tokenize, type Token } from '@/lib/sql/lexer';

/** A token that is neither space nor comment. */
export interface Term extends Token {
  /** A bare word in upper case, else the text as written. */
  text: string;
  /** How many brackets are open around it. */
  depth: number;
}

/** `select` may give a result of any size; `inspect` is SHOW, EXPLAIN and the like; `write` is all else. */
export type StatementKind = 'select' | 'inspect' | 'set' | 'use' | 'kill' | 'insert' | 'write';

/** As much of a statement as the endpoint must know. The engine does the real parsing. */
export interface Statement {
  sql: string;
  kind: StatementKind;
  /** The first statement's terms, without the semicolon. */
  terms: Term[];
  /** Where a second statement starts, if there is one. */
  nextStart: number | undefined;
  /** A closing `FORMAT name [SETTINGS ...]`. */
  format: { name: string; start: number } | undefined;
}

const KINDS: Record<string, StatementKind> = {
  SELECT: 'select',
  WITH: 'select',
  FROM: 'select',
  '(': 'select',
  EXPLAIN: 'inspect',
  SHOW: 'inspect',
  DESC: 'inspect',
  DESCRIBE: 'inspect',
  EXISTS: 'inspect',
  CHECK: 'inspect',
  SET: 'set',
  USE: 'use',
  INSERT: 'insert',
};

export function termsOf(sql: string): Term[] {
  let depth = 0;
  return tokenize(sql)
    .filter((token) => !isTrivia(token) || token.unterminated)
    .map((token) => {
      const written = sql.slice(token.start, token.end);
      const isBracket = (brackets: string): boolean => token.kind === 'punctuation' && brackets.includes(written);
      if (isBracket(')]}')) depth--;
      const term = { ...token, depth, text: token.kind === 'word' ? written.toUpperCase() : written };
      if (isBracket('([{')) depth++;
      return term;
    });
}

/** The index of the first place where `words` follow each other outside all brackets, or -1. */
export function findWords(terms: Term[], ...words: string[]): number {
  return terms.findIndex(
    (term, at) =>
      term.depth === 0 && terms[at - 1]?.text !== '.' && words.every((word, step) => terms[at + step]?.text === word),
  );
}

/** The name that a word or a quoted identifier stands for. */
export function nameOf(sql: string, term: Term | undefined): string | undefined {
  if (term?.kind === 'word') return sql.slice(term.start, term.end);
  return term?.kind === 'quotedIdentifier' ? term.text.slice(1, -1) : undefined;
}

export function kindOf(terms: Term[]): StatementKind {
  const has = (...words: string[]): boolean => findWords(terms, ...words) >= 0;
  const first = terms[0]?.text ?? '';
  if (first === 'WITH' && has('INSERT', 'INTO')) return 'insert';
  if (first !== 'INSERT' && (has('INTO', 'OUTFILE') || has('PARALLEL', 'WITH'))) return 'write';
  if (first === 'KILL' && terms[1]?.text === 'QUERY') return 'kill';
  return KINDS[first] ?? 'write';
}

/** Words after which `format` is a column or a table: `SELECT format f`, `ORDER BY format DESC`. */
const BEFORE_OPERAND = new Set('SELECT DISTINCT FROM JOIN WHERE PREWHERE HAVING BY AND OR NOT AS ON , .'.split(' '));

function findFormat(sql: string, terms: Term[]): Statement['format'] {
  const at = terms.findLastIndex((term, index) => {
    if (term.text !== 'FORMAT' || term.depth !== 0 || !nameOf(sql, terms[index + 1])) return false;
    const [before, after] = [terms[index - 1], terms[index + 2]];
    if (!before || BEFORE_OPERAND.has(before.text) || (before.kind === 'operator' && before.text !== '*')) return false;
    return !after || after.text === 'SETTINGS';
  });
  return at < 0 ? undefined : { name: nameOf(sql, terms[at + 1])!, start: terms[at]!.start };
}

export function readStatement(sql: string): Statement {
  const all = termsOf(sql);
  const semicolon = all.findIndex((term) => term.kind === 'semicolon');
  const terms = semicolon < 0 ? all : all.slice(0, semicolon);
  const nextStart = all.slice(terms.length).find((term) => term.kind !== 'semicolon')?.start;
  return { sql, kind: kindOf(terms), terms, nextStart, format: findFormat(sql, terms) };
}
