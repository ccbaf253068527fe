/** Takes off what terminals, chats and result formats put around the output of EXPLAIN. */
import { openContainer } from './containers';
import { checkLineCount, MAX_INPUT_LINES } from './input';

// eslint-disable-next-line no-control-regex -- a terminal's colour codes begin with ESC
const INVISIBLE = /\u001b\[[\d;?]{0,40}[A-Za-z]|[\ufeff\u200b]/g;
const FENCE = /^\s*(?:```|~~~)/;
/** clickhouse-client's, or a shell's with its command. */
const PROMPT = /^\s*(?:\S+ )?:\)(?: |$)|^(?:\S{0,80}[$#%>]|\[.{1,80}\][$#]) .{0,80}\b(?:clickhouse|curl)\b/;
const FOOTER = /^\s*(?:\d+ rows? in set\b|Elapsed: \d|Peak memory usage: |Showed first \d)/;

export function unwrap(text: string): string[] {
  const lines = text
    .replace(INVISIBLE, '')
    .replace(/[\u00a0\u2007\u202f]/g, ' ')
    .split(/\r\n|\r|\n/, MAX_INPUT_LINES + 1)
    .map((line) => line.trimEnd());
  checkLineCount(lines.length);
  const rows = openContainer(withoutSession(insideFence(unquote(lines))));
  checkLineCount(rows.length);
  // The column's name and type, from the ...WithNames formats.
  const names = rows[0] === 'explain' ? (rows[1] === 'String' ? 2 : 1) : 0;
  return rows.slice(names);
}

/** The "> " of mail and Markdown. Text around a quotation is dropped. */
function unquote(lines: string[]): string[] {
  const quoted = lines.filter((line) => line.startsWith('>'));
  const isQuotation = quoted.length * 2 > lines.filter(Boolean).length;
  return isQuotation ? quoted.map((line) => line.replace(/^(?:> ?){1,8}/, '')) : lines;
}

/** Of several fenced blocks, such as a query and its plan, those that are not a query. */
function insideFence(lines: string[]): string[] {
  const blocks: string[][] = [[]];
  for (const line of lines) {
    if (FENCE.test(line) && !line.trim().slice(3).includes(' ')) blocks.push([]);
    // Chat apps allow a fence on the same line as the text.
    else blocks.at(-1)!.push(line.replace(/^```|```$/g, ''));
  }
  const fenced = blocks.filter((block, index) => index % 2 === 1 && block.some(Boolean));
  const output = fenced.find(
    (block) => !startsWithQuery(block) || block.some((line) => /^ *[┌┏]|^Query id/.test(line)),
  );
  return output ?? fenced.at(-1) ?? blocks[0]!;
}

/** clickhouse-client echoes the query above "Query id:", and prints a timing line and a new prompt below. */
function withoutSession(lines: string[]): string[] {
  const rest = lines.slice(lines.findLastIndex((line) => /^\s*Query id: /.test(line)) + 1);
  const first = rest.findIndex((line) => line && !PROMPT.test(line));
  const end = rest.findIndex((line, index) => index > first && (FOOTER.test(line) || PROMPT.test(line)));
  return rest.slice(Math.max(first, 0), end < 0 ? undefined : end);
}

export function startsWithQuery(lines: string[]): boolean {
  const first = lines.find((line) => line.trim() && !line.trimStart().startsWith('--')) ?? '';
  return /^[\s(]*(?:SELECT|WITH|EXPLAIN|INSERT|CREATE)\b/i.test(first);
}
