/** Finds the word at the caret and what stands around it. */
import { tokenize, type Range } from '@/lib/sql/lexer';
import type { Clause, Structure } from '@/lib/sql/scope/model';
import { readStructure } from '@/lib/sql/scope/structure';
import { isName, touches, type Term } from '@/lib/sql/scope/terms';

/** One level of brackets around the caret. */
export interface Level {
  /** The terms from the bracket up to the caret's name, or up to the bracket that holds it. */
  before: Term[];
  bracket?: string;
  outer?: Level;
}

export interface Caret {
  /** What a suggestion replaces, quotes included. Empty between words. */
  word: Range;
  /** The part of the word before the caret, without its quote. */
  typed: string;
  quote?: 'string' | 'name';
  /** `db` and `t` in `db.t.co|`. */
  qualifier: string[];
  level: Level;
  /** The clause of the innermost SELECT. */
  clause?: Clause;
  /** The statement with a stand-in for the word, so that a half-typed word is never taken for syntax. */
  structure: Structure;
}

function wordAt(sql: string, offset: number): Pick<Caret, 'word' | 'typed' | 'quote'> | undefined {
  const token = tokenize(sql).find(({ start, end }) => start < offset && offset <= end);
  const between = { word: { start: offset, end: offset }, typed: '' };
  if (!token) return between;
  const { kind, start, end, unterminated } = token;
  const isInside = offset < end || unterminated;
  if (kind === 'word') return { word: { start, end }, typed: sql.slice(start, offset) };
  if (kind === 'comment') return isInside || !sql.startsWith('/*', start) ? undefined : between;
  if (kind === 'data' || kind === 'number') return undefined;
  if (kind !== 'string' && kind !== 'quotedIdentifier') return between;
  if (!isInside || sql[start] === '$') return undefined;
  // An open quote runs on to the next one, which may be far away.
  const isClosed = !unterminated && !sql.slice(offset, end).includes('\n');
  const word = { start, end: isClosed ? end : offset };
  return { word, typed: sql.slice(start + 1, offset), quote: kind === 'string' ? 'string' : 'name' };
}

/** Undefined in a comment, a number or inline data. */
export function readCaret(sql: string, offset: number): Caret | undefined {
  const found = wordAt(sql, offset);
  if (!found) return undefined;
  const { start, end } = found.word;
  const structure = readStructure(`${sql.slice(0, start)}_ ${sql.slice(end)}`);

  let level: Level = { before: [] };
  for (let terms: Term[] | undefined = structure.terms; terms;) {
    const at: number = terms.findIndex((term) => term.end > start);
    const holder: Term | undefined = terms[at];
    level.before = terms.slice(0, at);
    terms = holder?.children;
    if (holder && terms) level = { before: [], bracket: holder.key, outer: level };
  }
  const qualifier: string[] = [];
  while (level.before.at(-1)?.key === '.') {
    const [owner] = level.before.splice(-2);
    if (!isName(owner)) return undefined;
    qualifier.unshift(owner!.text);
  }
  const select = structure.selects.findLast((candidate) => touches(candidate, start));
  const clause = select?.clauses.findLast((candidate) => candidate.start <= start);
  return { ...found, qualifier, level, clause, structure };
}

/** The last words before the caret, in capitals; a bracketed group counts as its opening bracket. */
export function lastWords({ before }: Level, count = 4): string {
  return before
    .slice(-count)
    .map((term) => (term.kind === 'quotedIdentifier' ? '_' : term.key || "'"))
    .join(' ');
}

/** The name before the level's bracket. */
export const ownerOf = (level: Level): Term | undefined => level.outer?.before.at(-1);

/** How many commas precede the caret within its brackets. */
export const argumentIndex = (level: Level): number => level.before.filter((term) => term.key === ',').length;

/** The terms since the last comma. */
export const currentRun = ({ before }: Level): Term[] =>
  before.slice(before.findLastIndex((term) => term.key === ',') + 1);
