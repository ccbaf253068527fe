/** Tells what belongs at the caret, before any candidate is looked up. In the comments, `|` is the caret. */
import { KEYWORDS, RESERVED_WORDS, SOFT_KEYWORDS } from '@/lib/sql/keywords';
import { isTrivia, tokenize, type Range, type Token } from '@/lib/sql/lexer';

export interface ExpressionCaret {
  /** The word that the caret is in; empty between words. */
  word: Range;
  /** The part of the word before the caret. */
  typed: string;
  /** The word is a keyword, or stands elsewhere in the text as a name, so it is probably meant as it is. */
  isKnownWord: boolean;
}

/** After these comes a name, or more keywords. */
const BEFORE_NAME = new Set(
  `AS FROM JOIN INTO TABLE DATABASE VIEW DICTIONARY USE FORMAT SETTINGS SET ENGINE EXISTS DESC DESCRIBE ASC END
   SHOW CREATE DROP ALTER INSERT EXPLAIN SYSTEM GROUP ORDER UNION LEFT RIGHT INNER FULL CROSS NULL FINAL`.split(/\s+/),
);

function isInsideText(text: string, token: Token, offset: number): boolean {
  if (token.kind === 'data' || token.unterminated) return true;
  if (token.kind === 'comment') return offset < token.end || !text.startsWith('/*', token.start);
  return token.kind === 'string' || token.kind === 'quotedIdentifier' || token.kind === 'number';
}

function expressionMayFollow(text: string, previous: Token | undefined, earlier: Token | undefined): boolean {
  // SEL|
  if (!previous) return false;
  const written = text.slice(previous.start, previous.end);
  const lead = earlier ? text.slice(earlier.start, earlier.end).toUpperCase() : '';
  // SELECT * fr|, but SELECT 2 * ab|
  if (written === '*') return !['SELECT', 'DISTINCT', ',', '.'].includes(lead);
  // SELECT x::Str|, but SELECT 1 + ab|
  if (previous.kind === 'operator') return written !== '::';
  // SELECT t.co|, SELECT count() to|, but SELECT f(ab|
  if (previous.kind === 'punctuation') return '([,'.includes(written);
  if (previous.kind !== 'word') return false;
  const upper = written.toUpperCase();
  // FROM t ARRAY JOIN ran|
  if (upper === 'JOIN' && lead === 'ARRAY') return true;
  // SELECT x AS to|, SELECT x to|, but WHERE to|
  return !BEFORE_NAME.has(upper) && (KEYWORDS.has(upper) || upper === 'DEFAULT' || SOFT_KEYWORDS.has(written));
}

/** Describes the caret if an expression can begin there: not in a comment or a string, nor where a name is due. */
export function expressionAt(text: string, offset: number): ExpressionCaret | undefined {
  const tokens = tokenize(text);
  const current = tokens.find((token) => token.start < offset && offset <= token.end);
  if (current && isInsideText(text, current, offset)) return undefined;

  const word = current?.kind === 'word' ? { start: current.start, end: current.end } : { start: offset, end: offset };
  const previous = tokens.findLast((token) => token.end <= word.start && !isTrivia(token));
  const earlier = previous && tokens.findLast((token) => token.end <= previous.start && !isTrivia(token));
  const typed = text.slice(word.start, offset);
  // SELECT * FROM|
  if (RESERVED_WORDS.has(typed) || !expressionMayFollow(text, previous, earlier)) return undefined;

  const isSameName = (token: Token): boolean =>
    token !== current &&
    token.end - token.start === typed.length &&
    text.startsWith(typed, token.start) &&
    text[token.end] !== '(';
  return { word, typed, isKnownWord: KEYWORDS.has(typed.toUpperCase()) || tokens.some(isSameName) };
}
