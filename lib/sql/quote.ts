import { RESERVED_WORDS } from './keywords';

const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\0': '\\0' };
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
