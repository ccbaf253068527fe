/** A script's statements, kept up to date by reading again only those around an edit. */
import { isTrivia, tokenizeSection, type Range, type Token } from './lexer';
import { splitStatements, type Statement } from './statements';

/** The text through one semicolon or one run of inline data. Sections cover the script without a gap. */
interface Section extends Range {
  /** Its first and last tokens of code and its closer, counted from `start`: all that splitting needs. */
  outline: Token[];
}

export interface SqlDocument {
  text: string;
  /** For a statement's tokens or structure, give its `sql` to `tokenize` or `readStructure`. */
  statements: readonly Statement[];
  sections: readonly Section[];
  /** How many tokens were read to make this version. */
  tokensRead: number;
}

/** Where inline data ends depends on the word after its semicolon, which lies two sections on. */
const LOOKAHEAD_SECTIONS = 2;
/** Comparing slices is far quicker than comparing characters. */
const STRIDES_CHARS = [4096, 64, 1];
const EMPTY: SqlDocument = { text: '', statements: [], sections: [], tokensRead: 0 };

function sharedLength(limit: number, isSame: (from: number, to: number) => boolean): number {
  let length = 0;
  for (const stride of STRIDES_CHARS)
    while (length + stride <= limit && isSame(length, length + stride)) length += stride;
  return length;
}

const shifted = <Item extends Range>(item: Item, by: number): Item => ({
  ...item,
  start: item.start + by,
  end: item.end + by,
});

function toSection(tokens: Token[]): Section {
  const { start } = tokens[0]!;
  const code = tokens.filter((token) => !isTrivia(token) || token.unterminated);
  const outline = code.filter((_, at) => at === 0 || at >= code.length - 2).map((token) => shifted(token, -start));
  return { start, end: tokens.at(-1)!.end, outline };
}

/** The document for `text`, reusing what it shares with `previous`. */
export function updateDocument(text: string, previous: SqlDocument = EMPTY): SqlDocument {
  const { text: old, sections: known } = previous;
  if (text === old) return previous;
  const shorter = Math.min(old.length, text.length);
  const head = sharedLength(shorter, (from, to) => old.slice(from, to) === text.slice(from, to));
  const tail = sharedLength(
    shorter - head,
    (from, to) => old.slice(-to, old.length - from) === text.slice(-to, text.length - from),
  );
  const growth = text.length - old.length;

  let next = Math.max(0, known.findIndex((section) => section.end >= head) - LOOKAHEAD_SECTIONS);
  const sections = known.slice(0, next);
  let tokensRead = 0;
  for (let at = sections.at(-1)?.end ?? 0; at < text.length; at = sections.at(-1)!.end) {
    while (next < known.length && known[next]!.start + growth < at) next++;
    if (at >= text.length - tail && known[next]?.start === at - growth) {
      for (const { start, end, outline } of known.slice(next))
        sections.push({ start: start + growth, end: end + growth, outline });
    } else {
      const tokens = tokenizeSection(text, at);
      tokensRead += tokens.length;
      sections.push(toSection(tokens));
    }
  }

  const tokens: Token[] = [];
  for (const section of sections)
    for (const { kind, start, end, unterminated } of section.outline)
      tokens.push({ kind, start: start + section.start, end: end + section.start, unterminated });
  return { text, sections, statements: splitStatements(text, tokens), tokensRead };
}

let latest = EMPTY;

/** Like `updateDocument`, from the text last asked for, so that all who look at one keystroke share its work. */
export function documentOf(text: string): SqlDocument {
  return (latest = updateDocument(text, latest));
}

/** The stretch that text typed at `offset` would be part of, with its comments. After a last semicolon it is empty. */
export function sectionAt({ sections }: SqlDocument, offset: number): Range {
  const section = sections.find(
    ({ end, outline }) => offset < end || (offset === end && outline.at(-1)?.kind !== 'semicolon'),
  );
  return { start: section?.start ?? offset, end: section?.end ?? offset };
}
