/** A statement's tokens without trivia, nested by their brackets. */
import { CLOSERS, isTrivia, tokenize, type Range, type TokenKind } from '../lexer';
import { unquote } from '../quote';

export interface Term extends Range {
  kind: TokenKind | 'group';
  /** A name or a string without its quotes; a group's opening bracket; anything else as written. */
  text: string;
  /** What to compare syntax with: a word in capitals, an operator, a bracket. Empty for whatever is quoted. */
  key: string;
  /** What a group holds. */
  children?: Term[];
  /** A group or a quote that is not closed. */
  unterminated?: true;
}

/** Deeper brackets stay flat, so that no reader can exhaust the stack. */
const MAX_DEPTH = 200;
const TAKES_FROM = new Set(['EXTRACT', 'SUBSTRING', 'TRIM', 'OVERLAY']);

export const isName = (term: Term | undefined): boolean => term?.kind === 'word' || term?.kind === 'quotedIdentifier';

/** Whether the term is a query in parentheses. */
export function isSubquery(term: Term | undefined): boolean {
  if (term?.key !== '(') return false;
  const [first, second] = term.children ?? [];
  if (first?.key !== '(') return ['SELECT', 'WITH', 'FROM', 'EXPLAIN'].includes(first?.key ?? '');
  return (!second || ['UNION', 'EXCEPT', 'INTERSECT'].includes(second.key)) && isSubquery(first);
}

/** In `SELECT f(a FROM t` the call was left open, and the FROM belongs to the query around it. */
function releaseFrom(group: Term, siblings: Term[]): void {
  const at = group.children!.findIndex((term) => term.key === 'FROM');
  if (at < 0 || TAKES_FROM.has(siblings.at(-2)?.key ?? '') || (at > 0 && isSubquery(group))) return;
  group.end = group.children![at]!.start;
  for (const term of group.children!.splice(at)) siblings.push(term);
}

export function readTerms(sql: string): Term[] {
  const root: Term[] = [];
  const open: Term[] = [];
  const level = (): Term[] => open.at(-1)?.children ?? root;
  for (const token of tokenize(sql)) {
    if (isTrivia(token) || token.kind === 'semicolon') continue;
    const { kind, start, end, unterminated } = token;
    const text = sql.slice(start, end);
    if (kind === 'string' || kind === 'quotedIdentifier') {
      level().push({ kind, start, end, text: unquote(text, !unterminated), key: '', unterminated });
    } else if (kind === 'punctuation' && CLOSERS[text] && open.length < MAX_DEPTH) {
      const group: Term = { kind: 'group', start, end: sql.length, text, key: text, children: [], unterminated: true };
      level().push(group);
      open.push(group);
    } else if (kind === 'punctuation' && text === CLOSERS[open.at(-1)?.key ?? '']) {
      Object.assign(open.pop()!, { end, unterminated: undefined });
    } else {
      const isPlain = kind === 'data' || (kind === 'punctuation' && CLOSERS[text]);
      level().push({ kind, start, end, text, key: isPlain ? '' : text.toUpperCase() });
    }
  }
  while (open.length > 0) releaseFrom(open.pop()!, level());
  return root;
}

/** The runs of terms between commas, without empty ones. */
export function splitList(terms: readonly Term[]): Term[][] {
  const runs: Term[][] = [[]];
  for (const term of terms) {
    if (term.key === ',') runs.push([]);
    else runs.at(-1)!.push(term);
  }
  return runs.filter((run) => run.length > 0);
}

/** The names of `a.b.c`, if one begins at `at`. They take up `2 * length - 1` terms. */
export function readPath(terms: readonly Term[], at: number): Term[] {
  if (!isName(terms[at])) return [];
  const path = [terms[at]!];
  for (let next = at + 2; terms[next - 1]?.key === '.' && isName(terms[next]); next += 2) path.push(terms[next]!);
  return path;
}

export const rangeOf = (terms: readonly Range[]): Range => ({ start: terms[0]!.start, end: terms.at(-1)!.end });

/** Whether a caret at `offset` is in the range or at its edge. */
export const touches = (range: Range, offset: number): boolean => range.start <= offset && offset <= range.end;

/** The stretch between a group's brackets. */
export const insideOf = (group: Term): Range => ({
  start: group.start + 1,
  end: group.end - (group.unterminated ? 0 : 1),
});
