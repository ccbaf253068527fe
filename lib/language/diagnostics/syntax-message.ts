/** Turns the parser's complaint, which lists every token that it would have taken, into one sentence. */
import { RESERVED_WORDS, STATEMENT_VERBS } from '@/lib/sql/keywords';
import { isTrivia, tokenize, type Token } from '@/lib/sql/lexer';
import { byteOffsetToUtf16 } from '@/lib/sql/offsets';
import { clip } from '@/lib/text/clip';
import { misspelling, type Diagnostic } from './model';
import { similarNames } from './similar';

const MAX_QUOTED_CHARS = 24;
const MAX_LISTED = 3;
const CLAUSE_WORDS = 'FROM WHERE GROUP ORDER LIMIT HAVING JOIN PREWHERE SETTINGS FORMAT UNION BETWEEN DISTINCT'.split(
  ' ',
);
const SYMBOLS: Record<string, string> = { Comma: 'a comma', ClosingRoundBracket: ')', OpeningRoundBracket: '(' };

function expectation(message: string): string {
  const list = /\. Expected (?:one of: )?([^:]*)/.exec(message)?.[1]?.split(', ') ?? [];
  if (list[0]?.includes('expression')) return ' Expected an expression.';
  const words = list.filter((word) => !/^(?:token|end of query)/.test(word)).map((word) => SYMBOLS[word] ?? word);
  return words.length > 0 && words.length <= MAX_LISTED ? ` Expected ${words.join(' or ')}.` : '';
}

/** The parser takes `LIMT` in `FROM t LIMT 5` for an alias, and fails only at the token after it. */
function misspeltKeyword(sql: string, tokens: Token[], at: number): Diagnostic | undefined {
  for (const index of at <= 1 ? [0, 1] : [at, at - 1]) {
    const token = tokens[index];
    const word = token?.kind === 'word' ? sql.slice(token.start, token.end) : '';
    const key = word.toUpperCase();
    if (word.length < 3 || RESERVED_WORDS.has(key) || STATEMENT_VERBS.has(key)) continue;
    const meant = similarNames(key, index === 0 ? STATEMENT_VERBS : CLAUSE_WORDS);
    const cased = word === word.toLowerCase() ? meant.map((keyword) => keyword.toLowerCase()) : meant;
    if (meant.length > 0) return misspelling(token!, `Syntax error at ${word}.`, cased);
  }
  return undefined;
}

/** Undefined for an error without a position, which is about a value and not about the grammar. */
export function describeSyntaxError(message: string, sql: string): Diagnostic | undefined {
  const position = /failed at position (\d+)/.exec(message);
  const tokens = tokenize(sql).filter((token) => !isTrivia(token) || token.unterminated);
  const last = tokens.at(-1);
  if (!position || !last) return undefined;
  const error = ({ start, end }: Token, text: string, isUnfinished = false): Diagnostic => ({
    ...misspelling({ start, end }, text, []),
    isUnfinished,
  });
  if (last.unterminated)
    return error(last, `This ${last.kind === 'comment' ? 'comment' : 'quote'} is not closed.`, true);

  const offset = byteOffsetToUtf16(sql, Number(position[1]) - 1);
  const at = tokens.findIndex(({ end }) => end > offset);
  const token = tokens[at];
  if (!token) return error(last, `The statement ends too soon.${expectation(message)}`, true);
  const written = sql.slice(token.start, token.end);
  if (/\. Unmatched parentheses: /.test(message)) {
    const isOpening = '(['.includes(written);
    return error(token, isOpening ? `This ${written} is not closed.` : `This ${written} closes nothing.`, isOpening);
  }
  const shown = clip(written, MAX_QUOTED_CHARS);
  const opensLine = /\n\s*$/.test(sql.slice(tokens[at - 1]?.end, token.start));
  const hint =
    opensLine && /^(?:SELECT|INSERT|CREATE|DROP)$/i.test(written) ? ' Is a semicolon missing before it?' : '';
  return (
    (hint ? undefined : misspeltKeyword(sql, tokens, at)) ??
    error(token, `Syntax error at ${shown}.${hint || expectation(message)}`)
  );
}
