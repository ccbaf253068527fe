import { classify, type FormatClause } from '@/lib/sql/classify';
import { isTrivia, tokenize, type Token } from '@/lib/sql/lexer';
import { unquote } from '@/lib/sql/quote';

/** A token that is neither space nor comment. */
export interface Term extends Token {
  /** A bare word in upper case, else the text as written. */
  text: string;
  /** How many brackets are open around it. */
  depth: number;
}

/** `select` may give a result of any size; `inspect` is SHOW, EXPLAIN and the like; `write` is all else. */
export type StatementKind = 'select' | 'inspect' | 'set' | 'use' | 'kill' | 'insert' | 'write';

/** As much of a statement as must be known to run it on chdb. The engine does the real parsing. */
export interface Statement {
  sql: string;
  kind: StatementKind;
  /** The first statement's terms, without the semicolon. */
  terms: Term[];
  /** Where a second statement starts, if there is one. */
  nextStart: number | undefined;
  /** A closing `FORMAT name [SETTINGS ...]`. */
  format: FormatClause | undefined;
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

/** Whether two words follow each other outside all brackets. */
function hasWords(terms: Term[], first: string, second: string): boolean {
  return terms.some(
    (term, at) =>
      term.depth === 0 && term.text === first && terms[at + 1]?.text === second && terms[at - 1]?.text !== '.',
  );
}

/** The name that a word or a quoted identifier stands for. */
export function nameOf(sql: string, term: Term | undefined): string | undefined {
  if (term?.kind === 'word') return sql.slice(term.start, term.end);
  return term?.kind === 'quotedIdentifier' ? unquote(term.text) : undefined;
}

export function kindOf(terms: Term[]): StatementKind {
  const has = (first: string, second: string): boolean => hasWords(terms, first, second);
  const verb = terms[0]?.text ?? '';
  if (verb === 'WITH' && has('INSERT', 'INTO')) return 'insert';
  if (verb !== 'INSERT' && (has('INTO', 'OUTFILE') || has('PARALLEL', 'WITH'))) return 'write';
  if (verb === 'KILL' && terms[1]?.text === 'QUERY') return 'kill';
  return KINDS[verb] ?? 'write';
}

/** chdb reads `-- { serverError 60 }` as a test's expectation, and then hides that error. Offsets stay as they are. */
function withoutTestHints(sql: string): string {
  if (!sql.includes('{')) return sql;
  return tokenize(sql)
    .map(({ kind, start, end }) =>
      kind === 'comment' ? sql.slice(start, end).replaceAll('{', '(') : sql.slice(start, end),
    )
    .join('');
}

export function readStatement(text: string): Statement {
  const sql = withoutTestHints(text);
  const all = termsOf(sql);
  const semicolon = all.findIndex((term) => term.kind === 'semicolon');
  const terms = semicolon < 0 ? all : all.slice(0, semicolon);
  const nextStart = all.slice(terms.length).find((term) => term.kind !== 'semicolon')?.start;
  return { sql, kind: kindOf(terms), terms, nextStart, format: classify(sql).format };
}
