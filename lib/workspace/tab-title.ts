import { isTrivia, tokenize, type Token } from '@/lib/sql/lexer';

const SCAN_CHARACTERS = 4000;
const MAX_TITLE_CHARACTERS = 40;

/** The opening comment, else the first table that a SELECT reads, else the first words. */
export function titleFromSql(sql: string): string {
  const text = sql.slice(0, SCAN_CHARACTERS);
  const tokens = tokenize(text);
  const textOf = (token?: Token): string => (token ? text.slice(token.start, token.end) : '');

  const first = tokens.find((token) => token.kind !== 'whitespace');
  const comment = first?.kind === 'comment' && /[\p{L}\p{N}].*/u.exec(textOf(first).replace(/\*\/$/, ''))?.[0];
  const end = tokens.find((token) => token.kind === 'semicolon')?.start ?? text.length;
  const code = tokens.filter((token) => token.start < end && token.kind !== 'comment');
  const words = code.filter((token) => !isTrivia(token)).map(textOf);
  return shorten(comment || sourceTable(words) || code.map(textOf).join('')) || 'New query';
}

function sourceTable(words: string[]): string | undefined {
  if (!/^(SELECT|WITH|FROM)$/i.test(words[0] ?? '')) return undefined;
  // `extract(day FROM d)` is no query, so each bracket notes whether it holds one.
  const isQuery = [true];
  for (const [at, word] of words.entries()) {
    const next = words[at + 1] ?? '';
    if (word === '(') isQuery.push(/^(SELECT|WITH)$/i.test(next));
    else if (word === ')') isQuery.pop();
    else if (word.toUpperCase() === 'FROM' && isQuery.at(-1) && /^[\p{L}_`"]/u.test(next)) {
      const parts = words[at + 2] === '.' ? [next, words[at + 3] ?? ''] : [next];
      return parts.map((part) => part.replace(/^[`"]|[`"]$/g, '')).join('.');
    }
  }
  return undefined;
}

function shorten(text: string): string {
  const characters = [...text.replace(/\s+/g, ' ').trim()];
  if (characters.length <= MAX_TITLE_CHARACTERS) return characters.join('');
  return `${characters
    .slice(0, MAX_TITLE_CHARACTERS - 1)
    .join('')
    .trimEnd()}…`;
}
