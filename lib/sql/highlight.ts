import { KEYWORDS, SOFT_KEYWORDS } from './keywords';
import { isTrivia, tokenize, type Token } from './lexer';

/** Each has a colour token, `--sql-<style>`. */
export const HIGHLIGHT_STYLES = ['keyword', 'function', 'type', 'string', 'number', 'comment'] as const;
export type HighlightStyle = (typeof HIGHLIGHT_STYLES)[number];

/** A style that holds from `start` to the next span's start. Plain text has none. */
export interface Span {
  start: number;
  style?: HighlightStyle;
}

const TYPE_NAME =
  /^(?:U?Int\d+|B?Float\d+|Decimal\d*|(?:Fixed)?String|Date(?:32)?|(?:Date)?Time(?:64)?|Enum\d*|Bool|UUID|IPv[46]|Array|Tuple|Map|Nested|Nullable|LowCardinality|(?:Simple)?AggregateFunction|Variant|Dynamic|JSON|Nothing|Point|Ring|(?:Multi)?(?:Polygon|LineString))$/;
/** Keywords that are functions too when a parenthesis follows at once: `if(a, b, c)`, but `x IN(1, 2)`. */
const CALLABLE_KEYWORDS = new Set('ANY ARRAY CAST FORMAT GROUPING IF LEFT MOD POSITION REPLACE RIGHT'.split(' '));

function wordStyle(text: string, { start, end }: Token): HighlightStyle | undefined {
  const word = text.slice(start, end);
  const upper = word.toUpperCase();
  const isCall = text[end] === '(';
  if (text[start - 1] === '.' || text[end] === '.') return undefined;
  if (TYPE_NAME.test(word)) return 'type';
  if (KEYWORDS.has(upper)) return isCall && CALLABLE_KEYWORDS.has(upper) ? 'function' : 'keyword';
  if (isCall) return 'function';
  return SOFT_KEYWORDS.has(word) ? 'keyword' : undefined;
}

function styleOf(text: string, token: Token): HighlightStyle | undefined {
  if (token.kind === 'word') return wordStyle(text, token);
  if (token.kind === 'data') return 'string';
  return token.kind === 'string' || token.kind === 'number' || token.kind === 'comment' ? token.kind : undefined;
}

function toSpans(text: string, tokens: Token[], from: number): Span[] {
  const spans: Span[] = [];
  for (const token of tokens) {
    if (token.end <= from) continue;
    const style = styleOf(text, token);
    if (spans.length === 0 || spans.at(-1)!.style !== style)
      spans.push({ start: Math.max(0, token.start - from), style });
  }
  return spans;
}

/** The colouring of a whole text. */
export function highlight(text: string): Span[] {
  return toSpans(text, tokenize(text), 0);
}

/** The shortest text that reopens a token which the line ended inside. */
function reopen(text: string, token: Token | undefined): string {
  if (!token?.unterminated) return '';
  const body = text.slice(token.start);
  if (token.kind !== 'comment') return /^\$\w*\$|^./.exec(body)![0];
  const depth = (body.match(/\/\*|\*\//g) ?? []).reduce((sum, mark) => sum + (mark === '/*' ? 1 : -1), 0);
  return '/* '.repeat(depth);
}

function carryAfter(text: string, tokens: Token[]): string {
  const written = (token: Token): string => text.slice(token.start, token.end);
  const statement = tokens
    .slice(tokens.findLastIndex((token) => token.kind === 'semicolon') + 1)
    .filter((token) => !isTrivia(token));
  const dataAt = statement.findLastIndex((token) => token.kind === 'data');
  if (dataAt >= 0 && dataAt === statement.length - 1) {
    return `INSERT INTO t FORMAT ${written(statement[dataAt - 1]!)} x${text.endsWith('\n') ? '\n\n' : '\n'}`;
  }
  const words = statement.slice(dataAt + 1).map((token) => written(token).toUpperCase());
  const awaitsData = words[0] === 'INSERT' && !words.includes('SELECT') && !words.includes('VALUES');
  const format = words.at(-2) === 'FORMAT' ? ` FORMAT ${words.at(-1)}` : '';
  const opening = awaitsData ? `INSERT INTO t${format}` : words.length > 0 ? 'SELECT' : '';
  return `${opening} ${reopen(text, tokens.at(-1))}\n`;
}

/**
 * Colours one line, for an editor that works line by line. `carry` is what the line before returned, or empty for
 * the first: a short stand-in for all the text so far, which leaves the lexer in the same state.
 */
export function highlightLine(line: string, carry: string): { spans: Span[]; carry: string } {
  const text = carry + line;
  const tokens = tokenize(text);
  return { spans: toSpans(text, tokens, carry.length), carry: carryAfter(text, tokens) };
}
