/**
 * An error after status 200 arrives inside the body, as
 * `\r\n__exception__\r\n<TAG>\r\n<message>\n<bytes> <TAG>\r\n__exception__\r\n`.
 * The tag is random and comes in a header, so data cannot pass for an error.
 */
import { concatBytes } from '@/lib/bytes';
import { parseEngineError, QueryError } from './errors';

/** The frame ends the body, and a server keeps it under 16 KiB. So it can begin only near the end of what has come. */
const MAX_FRAME_BYTES = 64 * 1024;

/** Yields the data of `chunks`, and throws the error that follows it, if there is one. */
export async function* withoutLateError(chunks: AsyncIterable<Uint8Array>, tag: string): AsyncGenerator<Uint8Array> {
  const marker = new TextEncoder().encode(`\r\n__exception__\r\n${tag}\r\n`);
  /** What may be the start of the marker or, once `found`, the marker and all after it. */
  let held: Uint8Array = new Uint8Array();
  let found = false;

  try {
    for await (const chunk of chunks) {
      const bytes = held.length > 0 ? concatBytes([held, chunk]) : chunk;
      const start: number = found ? 0 : markerStart(bytes, marker);
      held = bytes.subarray(start);
      found = held.length >= marker.length;
      if (start > 0) yield bytes.subarray(0, start);
    }
  } catch (error) {
    // The server breaks the transfer on purpose after the frame, and the frame says why.
    if (!found) throw error;
  }

  if (found) throw framedError(new TextDecoder().decode(held.subarray(marker.length)), tag);
  if (held.length > 0) yield held;
}

/** Where the marker starts, whole or cut short by the end of `bytes`; else the length of `bytes`. */
function markerStart(bytes: Uint8Array, marker: Uint8Array): number {
  const from = Math.max(0, bytes.length - MAX_FRAME_BYTES);
  for (let at = bytes.indexOf(marker[0]!, from); at !== -1; at = bytes.indexOf(marker[0]!, at + 1)) {
    const length = Math.min(marker.length, bytes.length - at);
    let matched = 1;
    while (matched < length && bytes[at + matched] === marker[matched]) matched++;
    if (matched === length) return at;
  }
  return bytes.length;
}

function framedError(frame: string, tag: string): QueryError {
  const end = frame.lastIndexOf(` ${tag}\r\n`);
  const text = end === -1 ? frame : frame.slice(0, end).replace(/\n\d+$/, '');
  return parseEngineError(text) ?? new QueryError(text.trim() || 'The query failed.', { kind: 'engine' });
}
