import { findDataEnd } from './inline-data';

export type TokenKind =
  | 'whitespace'
  | 'comment'
  /** A bare name or a keyword: ClickHouse reserves no word, so only the context can tell which. */
  | 'word'
  | 'quotedIdentifier'
  | 'string'
  | 'number'
  | 'operator'
  /** One of `( ) [ ] { } , .` */
  | 'punctuation'
  | 'semicolon'
  /** The rows that follow `INSERT ... FORMAT name`, which are not SQL. */
  | 'data'
  | 'unknown';

/** A stretch of text in UTF-16 offsets, `end` excluded. */
export interface Range {
  start: number;
  end: number;
}

export interface Token extends Range {
  kind: TokenKind;
  /** A string, quoted identifier or block comment that the text ends inside. */
  unterminated?: true;
}

export interface WrittenToken extends Token {
  text: string;
}

/** The bracket that closes each opening one. */
export const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

const WHITESPACE = /[\s\u0085\u180e\u200b-\u200d\u2060]+/y;
const ASCII_WORD = /[\w$]+/y;
const OTHER_LETTER = /[\p{L}\p{M}\p{N}]/uy;
const LAST_ASCII = 0x7f;
const NUMBER = /0x[\da-f_]+(?:\.[\da-f]*)?(?:p[+-]?\d+)?|0b[01_]+|(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:e[+-]?\d+)?/iy;
const DIGITS = /\d+/y;
const LINE_COMMENT = /(?:--|\/\/|#[ !])[^\n]*/y;
const HEREDOC_TAG = /\$\w*\$/y;
const OPERATOR = /<=>|->|::|\|\||<=|>=|<>|!=|==|@@|[-+*/%=<>?:^|@−]/y;

/** Where a sticky pattern's match at `start` ends, or 0 if there is none. */
function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

/** The engine takes only ASCII in a bare name; other letters are kept in the word so that it is seen whole. */
function wordEnd(text: string, start: number): number {
  let end = matchEnd(ASCII_WORD, text, start) || start;
  while (text.charCodeAt(end) > LAST_ASCII) {
    const next = matchEnd(OTHER_LETTER, text, end);
    if (!next) break;
    end = matchEnd(ASCII_WORD, text, next) || next;
  }
  return end;
}

function unterminated(kind: TokenKind, text: string, start: number): Token {
  return { kind, start, end: text.length, unterminated: true };
}

function readQuoted(kind: TokenKind, text: string, start: number): Token {
  const quote = text[start];
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === quote && text[++at] !== quote) return { kind, start, end: at };
  }
  return unterminated(kind, text, start);
}

/** Heredocs and typographic quotes know no escapes. */
function readVerbatim(kind: TokenKind, text: string, start: number, closer: string): Token {
  const at = text.indexOf(closer, start + closer.length);
  return at < 0 ? unterminated(kind, text, start) : { kind, start, end: at + closer.length };
}

function readBlockComment(text: string, start: number): Token {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (text.startsWith('/*', at)) depth++;
    else if (text.startsWith('*/', at)) depth--;
    else continue;
    at++;
    if (depth === 0) return { kind: 'comment', start, end: at + 1 };
  }
  return unterminated('comment', text, start);
}

function readNumber(text: string, start: number, previous: Token | undefined): Token {
  // `t.1.2` reads two tuple elements, not the number 1.2.
  const isElement = previous?.kind === 'punctuation' && text[previous.start] === '.';
  const end = matchEnd(isElement ? DIGITS : NUMBER, text, start);
  // A name may begin with digits: `SELECT 1 AS 1st`.
  const nameEnd = wordEnd(text, start);
  return nameEnd > end ? { kind: 'word', start, end: nameEnd } : { kind: 'number', start, end };
}

function endsOperand(text: string, token: Token | undefined): boolean {
  if (token?.kind === 'punctuation') return ')]'.includes(text[token.start]!);
  return token?.kind === 'word' || token?.kind === 'quotedIdentifier' || token?.kind === 'number';
}

function readToken(text: string, start: number, previous: Token | undefined): Token {
  const char = text[start]!;
  let end: number;
  switch (char) {
    case ' ':
    case '\n':
      return { kind: 'whitespace', start, end: matchEnd(WHITESPACE, text, start) };
    case ';':
      return { kind: 'semicolon', start, end: start + 1 };
    case '.':
      if (!endsOperand(text, previous) && (end = matchEnd(NUMBER, text, start))) return { kind: 'number', start, end };
      return { kind: 'punctuation', start, end: start + 1 };
    case '(':
    case ')':
    case '[':
    case ']':
    case '{':
    case '}':
    case ',':
      return { kind: 'punctuation', start, end: start + 1 };
    case "'":
      return readQuoted('string', text, start);
    case '"':
    case '`':
      return readQuoted('quotedIdentifier', text, start);
    case '‘':
      return readVerbatim('string', text, start, '’');
    case '“':
      return readVerbatim('quotedIdentifier', text, start, '”');
    case '$':
      if ((end = matchEnd(HEREDOC_TAG, text, start)))
        return readVerbatim('string', text, start, text.slice(start, end));
      break;
    case '/':
      if (text[start + 1] === '*') return readBlockComment(text, start);
  }
  if (char >= '0' && char <= '9') return readNumber(text, start, previous);
  if ((end = wordEnd(text, start)) > start) return { kind: 'word', start, end };
  if ((end = matchEnd(WHITESPACE, text, start))) return { kind: 'whitespace', start, end };
  if ((end = matchEnd(LINE_COMMENT, text, start))) return { kind: 'comment', start, end };
  if ((end = matchEnd(OPERATOR, text, start))) return { kind: 'operator', start, end };
  return { kind: 'unknown', start, end: start + String.fromCodePoint(text.codePointAt(start)!).length };
}

/**
 * How far a statement has come towards inline data. `select` is an INSERT ... SELECT, which takes
 * data only if it reads `input()`; `none` can take no data any more.
 */
type InsertPhase = 'start' | 'with' | 'table' | 'insert' | 'select' | 'format' | 'none';

function phaseAfterWord(phase: InsertPhase, word: string, isTopLevel: boolean): InsertPhase {
  if (phase === 'start') return word === 'INSERT' ? 'table' : word === 'WITH' ? 'with' : 'none';
  if (phase === 'select') return word === 'INPUT' ? 'insert' : phase;
  if (!isTopLevel) return phase;
  if (phase === 'with') return word === 'INSERT' ? 'table' : word === 'SELECT' ? 'none' : phase;
  if (phase === 'table') return word === 'INTO' || word === 'TABLE' ? phase : 'insert';
  return word === 'FORMAT' ? 'format' : word === 'SELECT' ? 'select' : word === 'VALUES' ? 'none' : phase;
}

/** Whether the token is whitespace or a comment. */
export function isTrivia(token: Token): boolean {
  return token.kind === 'whitespace' || token.kind === 'comment';
}

/** Adds the tokens from `from` through the next semicolon or inline data, after which the lexer holds no state. */
export function tokenizeSection(text: string, from: number, tokens: Token[] = []): Token[] {
  let phase: InsertPhase = 'start';
  let depth = 0;
  for (let at = from; at < text.length; at = tokens[tokens.length - 1]!.end) {
    const previous = tokens[tokens.length - 1];
    const token = readToken(text, at, previous);
    tokens.push(token);
    if (token.kind === 'semicolon') break;
    if (phase === 'none' || isTrivia(token)) continue;
    else if (token.kind !== 'word') {
      if (text[at] === '(') depth++;
      if (text[at] === ')') depth--;
      if (phase === 'table' || phase === 'format') phase = 'insert';
    } else if (phase !== 'format') {
      const word = text.slice(at, token.end).toUpperCase();
      if (text[at - 1] !== '.') phase = phaseAfterWord(phase, word, depth === 0);
    } else {
      const format = text.slice(at, token.end);
      // Rows in the Values format are SQL literals, and end as any statement does.
      const isSql = format.toUpperCase() === 'VALUES';
      const end = isSql ? token.end : findDataEnd(text, token.end, format);
      if (end > token.end) {
        tokens.push({ kind: 'data', start: token.end, end });
        break;
      }
      phase = isSql ? 'none' : 'start';
    }
  }
  return tokens;
}

/** Cuts text into tokens as ClickHouse does. The tokens cover the text without a gap, whatever it holds. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < text.length; at = tokens[tokens.length - 1]!.end) tokenizeSection(text, at, tokens);
  return tokens;
}

/** The tokens that are not trivia, each with its text as written. */
export function codeTokens(sql: string): WrittenToken[] {
  return tokenize(sql)
    .filter((token) => !isTrivia(token))
    .map((token) => ({ ...token, text: sql.slice(token.start, token.end) }));
}
