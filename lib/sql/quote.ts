import { RESERVED_WORDS } from './keywords';

const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\0': '\\0' };
const UNESCAPED: Record<string, string> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  0: '\0',
  N: '',
};
/** Before any other character the engine keeps the backslash, so that `'100\%'` serves as a LIKE pattern. */
const LOSES_BACKSLASH = /[\\'"`/=\p{Cc}]/u;
const PLAIN_NAME = /^[A-Za-z_]\w*$/;

function enclose(text: string, quote: string): string {
  const escaped = text.replace(/[\\\n\r\t\0]/g, (char) => ESCAPES[char] ?? '\\\\').replaceAll(quote, `\\${quote}`);
  return quote + escaped + quote;
}

/** A string literal that the engine reads back as exactly `value`. */
export function quoteString(value: string): string {
  return enclose(value, "'");
}

/** A name as it must be written in SQL: bare if that is safe, else in backticks. */
export function quoteIdentifier(name: string): string {
  return PLAIN_NAME.test(name) && !RESERVED_WORDS.has(name.toUpperCase()) ? name : enclose(name, '`');
}

/** What the engine reads from a string, a quoted name or a heredoc. Without `isClosed`, it lacks its closing quote. */
export function unquote(written: string, isClosed: boolean = true): string {
  const quote = /^\$\w*\$|^./.exec(written)![0];
  const body = written.slice(quote.length, isClosed ? -quote.length : undefined);
  if (!'\'"`'.includes(quote)) return body;
  const escapes = new RegExp(String.raw`((?:\\x[\da-fA-F]{2})+)|\\(.)|${quote}${quote}`, 'gs');
  return body.replace(escapes, (escape, bytes?: string, char?: string) => {
    if (bytes)
      return new TextDecoder().decode(Uint8Array.from(bytes.split('\\x').slice(1), (hex) => parseInt(hex, 16)));
    if (!char) return quote;
    return UNESCAPED[char] ?? (LOSES_BACKSLASH.test(char) ? char : escape);
  });
}
