/**
 * An error after status 200, where there is no tag to know it by. It is the end of the body, in one of these forms:
 * - before 24.11, its text is appended and the transfer ends as usual;
 * - from 24.11, the transfer is then broken;
 * - from 25.1, an `__exception__` line comes first;
 * - from 25.11, it is framed with a tag, whose header may be hidden from another origin.
 * Data can read the same (`SELECT exception FROM system.query_log`), so the end is judged by what else is known.
 */
import { concatBytes } from '@/lib/bytes';
import { parseEngineError, QueryError } from './errors';

const MAX_ERROR_BYTES = 64 * 1024;
/** Enough for the start of an error that a chunk cuts short. */
const MAX_START_BYTES = 96;
/** Until a server has filled its output buffer, it reports an error with a status. */
const SERVER_BUFFER_BYTES = 1024 * 1024;

const START =
  /(?<marker>\r\n__exception__\r\n\w{16}\r\n|__exception__\r?\n(?=Code: |Poco::|std::))|(?:Poco::Exception|std::exception)\. Code: \d+|Code: \d+(?:\. DB::|, e\.displayText\(\))/g;
const SIGNATURE = /(?:, e\.what\(\) = [^\t\n]+| \(version \d[^()\t\n]*(?:\([^()\n]*\))?\))\r?\n$/;
const FRAME_END = /\n\d+ \w{16}\r\n__exception__\r\n$/;
/** These formats escape every quote, tab and line break of a string. An error's text is never escaped. */
const ESCAPED_FORMAT = /^(?:TabSeparated|TSV)(?:WithNames(?:AndTypes)?)?$/i;
const [TAB, NEWLINE] = [9, 10];

/** A character a byte, so that offsets carry over. */
const asText = (bytes: Uint8Array): string => new TextDecoder('latin1').decode(bytes);

interface Ending {
  /** The end of the body. */
  text: string;
  /** How much came before `text`, and the last byte of that. */
  passedBytes: number;
  byteBefore: number;
  isBroken: boolean;
  isEscaped: boolean;
  tabsInRow: number;
}

/** Yields the data of `chunks`, and throws the error that follows it, if there is one. */
export async function* withoutUntaggedError(
  chunks: AsyncIterable<Uint8Array>,
  format: string,
): AsyncGenerator<Uint8Array> {
  let held: Uint8Array = new Uint8Array();
  let [passedBytes, byteBefore, tabsInRow, isFirstRow] = [0, NEWLINE, 0, true];
  let breakage: QueryError | undefined;

  try {
    for await (const chunk of chunks) {
      for (let at = 0; isFirstRow && at < chunk.length; at++) {
        if (chunk[at] === TAB) tabsInRow++;
        isFirstRow = chunk[at] !== NEWLINE;
      }
      const bytes = held.length > 0 ? concatBytes([held, chunk]) : chunk;
      const from = Math.max(0, bytes.length - MAX_ERROR_BYTES);
      const found = asText(bytes.subarray(from)).search(START);
      const safe = Math.max(0, Math.min(found === -1 ? Infinity : from + found, bytes.length - MAX_START_BYTES));
      held = bytes.subarray(safe);
      if (safe === 0) continue;
      passedBytes += safe;
      byteBefore = bytes[safe - 1]!;
      yield bytes.subarray(0, safe);
    }
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    breakage = error;
  }

  const text = asText(held);
  const isEscaped = ESCAPED_FORMAT.test(format);
  const place = findError({ text, passedBytes, byteBefore, isBroken: !!breakage, isEscaped, tabsInRow });
  const data = held.subarray(0, place?.start);
  if (data.length > 0) yield data;
  if (place?.messageStart !== undefined) {
    const message = new TextDecoder().decode(held.subarray(place.messageStart)).replace(FRAME_END, '');
    throw parseEngineError(message) ?? breakage ?? new QueryError(message.trim(), { kind: 'engine' });
  }
  if (breakage) throw breakage;
}

/** Without `messageStart`, the transfer broke inside what may be an error. */
function findError(ending: Ending): { start: number; messageStart?: number } | undefined {
  const { text, isBroken, isEscaped } = ending;
  const starts = [...text.matchAll(START)];
  const isLate = (at: number): boolean => isBroken || ending.passedBytes + at >= SERVER_BUFFER_BYTES;

  const marked = starts.findLast((match) => match.groups!.marker);
  if (marked) {
    const isWhole = FRAME_END.test(text) || SIGNATURE.test(text);
    if (isBroken || (isWhole && (isLate(marked.index) || (isEscaped && marked[0].includes('\r'))))) {
      return { start: marked.index, messageStart: marked.index + marked[0].length };
    }
  }

  let start = starts.at(-1)?.index;
  if (start === undefined) return undefined;
  const before = (at: number): number => (at === 0 ? ending.byteBefore : text.charCodeAt(at - 1));
  // An error may quote others: on its own line, or after "All connection tries failed. Log:".
  for (const { index } of starts.slice(0, -1).reverse()) {
    const quotes = /^[^\t\n]*(?:$|Log: \n\n)/.test(text.slice(index, start));
    if (quotes && (!isEscaped || before(index) === NEWLINE)) start = index;
  }
  const message = text.slice(start);
  if (!SIGNATURE.test(message)) return isBroken && !message.includes('\n') ? { start } : undefined;

  const error = { start, messageStart: start };
  if (!isEscaped) return isLate(start) ? error : undefined;
  // Rows are written whole, so an error starts a line.
  if (before(start) !== NEWLINE) return undefined;
  const lines = message.slice(0, -1).split('\n');
  const couldBeRows =
    !/(?<!\\)'/.test(message) && lines.every((line) => line.split('\t').length === ending.tabsInRow + 1);
  if (!couldBeRows) return error;
  return ending.tabsInRow === 0 && !/\\['n]/.test(message) && isLate(start) ? error : undefined;
}
