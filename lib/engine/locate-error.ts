/** Finds the place in a statement that an engine error is about. */
import { isTrivia, tokenize, type Range, type Token } from '@/lib/sql/lexer';
import { byteOffsetToUtf16 } from '@/lib/sql/offsets';
import type { QueryError } from './errors';

/** Only syntax errors carry a position, in bytes from 1. */
const POSITION = /failed at position (\d+)/;

/** Other errors name what they are about. The most telling form comes first. */
const NAMES = [
  /(?:[Ii]dentifier|[Ff]unction with name|[Ss]etting|[Ss]ubstitution|[Cc]olumn) ([`'])(.+?)\1/,
  /(?:Database|Table|Setting) ()(\S+) (?:does not exist|doesn't exist|already exists|is neither)/,
  /Unknown (?:table function|table engine|data type family:|format|function|setting) ()([\w.]+)/,
  /[Ff]unction ('?)(\w+)\1/,
];

export function locateError(error: QueryError, sql: string): Range | undefined {
  if (error.kind !== 'engine') return undefined;
  const tokens = tokenize(sql).filter((token) => !isTrivia(token));

  const position = POSITION.exec(error.message);
  // An error from inside, such as `formatQuery('SELEC')`'s, counts its position in that other text.
  if (position && !/: (?:while executing|In scope)/.test(error.message)) {
    const offset = byteOffsetToUtf16(sql, Number(position[1]) - 1);
    const token = tokens.find(({ end }) => end > offset) ?? tokens.at(-1);
    return token && { start: token.start, end: token.end };
  }

  for (const pattern of NAMES) {
    const name = pattern.exec(error.message)?.[2];
    const range = name === undefined ? undefined : findName(sql, tokens, name.replaceAll('`', ''));
    if (range) return range;
  }
  return undefined;
}

/** The first place that spells `name`, or else its last parts: the engine adds the database and table itself. */
function findName(sql: string, tokens: Token[], name: string): Range | undefined {
  const texts = tokens.map(({ kind, start, end }) =>
    kind === 'quotedIdentifier' ? sql.slice(start + 1, end - 1) : sql.slice(start, end),
  );
  const parts = name.replace(/\.$/, '').split('.');
  const spellings = [
    [name],
    ...parts.map((_, from) => parts.slice(from).flatMap((part, i) => (i ? ['.', part] : part))),
  ];
  for (const spelling of spellings) {
    const at = texts.findIndex((_, index) => spelling.every((text, step) => texts[index + step] === text));
    if (at !== -1) return { start: tokens[at]!.start, end: tokens[at + spelling.length - 1]!.end };
  }
  return undefined;
}
