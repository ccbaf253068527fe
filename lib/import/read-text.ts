/** A file as a stream of text, in pieces small enough that memory stays flat and the page keeps its turn. */
import { guessCodePage } from '@/lib/text/code-page';
import { createDecoder } from '@/lib/text/decode';
import { ENCODING_NAMES, type TextEncoding } from '@/lib/text/encodings';
import { BadRow } from './model';

const PIECE_BYTES = 256 * 1024;
/** A quote or bracket that is never closed would otherwise pull the rest of the file into memory. */
export const MAX_ROW_CHARS = 16 * 1024 * 1024;

export interface TextPiece {
  /** Every line ends in `\n`, whatever the file has. */
  text: string;
  isLast: boolean;
  bytesRead: number;
}

export async function bytesOf(blob: Blob): Promise<Uint8Array> {
  return new Uint8Array(await blob.arrayBuffer());
}

export function withPlainLineEnds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

export function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

export async function* readText(file: Blob, encoding: TextEncoding): AsyncGenerator<TextPiece> {
  const decode = createDecoder(encoding, true);
  let [line, heldReturn] = [1, ''];
  for (let start = 0; start < file.size; start += PIECE_BYTES) {
    const bytes = await bytesOf(file.slice(start, start + PIECE_BYTES));
    const bytesRead = start + bytes.length;
    const isLast = bytesRead >= file.size;
    let text: string;
    try {
      text = heldReturn + decode(bytes, isLast);
    } catch {
      throw wrongEncoding(bytes, encoding, line, heldReturn);
    }
    heldReturn = !isLast && text.endsWith('\r') ? '\r' : '';
    text = withPlainLineEnds(heldReturn ? text.slice(0, -1) : text);
    line += countLines(text);
    // DOS programs end a file with Ctrl-Z.
    yield { text: isLast && text.endsWith('\x1a') ? text.slice(0, -1) : text, isLast, bytesRead };
  }
}

function wrongEncoding(bytes: Uint8Array, encoding: TextEncoding, firstLine: number, before: string): BadRow {
  // The piece may start inside a character.
  const text = withPlainLineEnds(before + createDecoder(encoding)(bytes, true).replace(/^\ufffd{1,3}/, ''));
  const line = firstLine + countLines(text.slice(0, Math.max(0, text.indexOf('\ufffd'))));
  const guess = guessCodePage(bytes);
  const fix = { label: `Read as ${ENCODING_NAMES[guess]}`, dialect: { encoding: guess } };
  const problem = `the text is not valid ${ENCODING_NAMES[encoding]}. Correct it, or choose the file’s encoding.`;
  return new BadRow(line, problem, guess === encoding ? undefined : fix);
}
