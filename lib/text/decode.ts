import { guessCodePage } from './code-page';
import type { TextEncoding } from './encodings';

export interface DetectedEncoding {
  encoding: TextEncoding;
  /** The file neither marks its encoding nor is valid UTF-8, so the user should be told which was taken. */
  guessed: boolean;
}

export interface DecodedText extends DetectedEncoding {
  /** Without a byte-order mark. */
  text: string;
}

const MARKS: [TextEncoding, number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];
const SAMPLE_BYTES = 4096;
/** Digits, spaces and line ends have a zero byte in UTF-16, so even text in another script has this share. */
const MIN_ZERO_SHARE = 0.1;
/** Windows-1252's 0x80 to 0x9F. Some releases of Node decode them as Latin-1's control codes. */
const WINDOWS_1252_HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Judges a file, or the start of one: by its byte-order mark, else as UTF-16 or UTF-8 if it is that, else as a code page. */
export function detectEncoding(bytes: Uint8Array): DetectedEncoding {
  const marked = MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte))?.[0];
  const encoding = marked ?? unmarkedUtf16(bytes);
  if (encoding) return { encoding, guessed: !marked };
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: true });
    // Half a character at the end is a cut, unless it is all that speaks for UTF-8: "café" in Windows-1252.
    const isAscii = !/[\u0080-\uffff]/.test(text);
    if (!isAscii || text.length === bytes.length) return { encoding: 'utf-8', guessed: false };
  } catch {
    if (isDamagedUtf8(bytes)) return { encoding: 'utf-8', guessed: true };
  }
  return { encoding: guessCodePage(bytes), guessed: true };
}

/** Decodes the pieces of one text in order. If `fatal`, bytes that the encoding lacks throw a TypeError. */
export function createDecoder(encoding: TextEncoding, fatal = false): (bytes: Uint8Array, isLast: boolean) => string {
  const decoder = new TextDecoder(encoding, { fatal });
  return (bytes, isLast) => {
    const text = decoder.decode(bytes, { stream: !isLast });
    if (encoding !== 'windows-1252') return text;
    return text.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252_HIGH[character.charCodeAt(0) - 0x80]!);
  };
}

/** Decodes a file, or the start of one, in the encoding that `detectEncoding` finds. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const detected = detectEncoding(bytes);
  return { text: createDecoder(detected.encoding)(bytes, false), ...detected };
}

/** A stray byte must not turn every é of a UTF-8 file into Ã©. Text in a code page is seldom valid UTF-8 by chance. */
function isDamagedUtf8(bytes: Uint8Array): boolean {
  const foreign = new TextDecoder().decode(bytes).replace(/[\0-\x7f]+/g, '');
  const valid = foreign.replaceAll('\ufffd', '').length;
  return valid >= 2 * (foreign.length - valid);
}

function unmarkedUtf16(bytes: Uint8Array): TextEncoding | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zerosAt = (parity: number) => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(odd - even) <= (sample.length / 2) * MIN_ZERO_SHARE) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}
