/**
 * Bytes as text, with nothing lost. A ClickHouse String is any bytes, so a byte that is not UTF-8 becomes the lone
 * surrogate U+DC00 + byte, which valid text never holds.
 */

const STRAY_BASE = 0xdc00;
const STRAY_BYTE = /[\udc80-\udcff]/gu;
/** Stray bytes, control characters, spaces that pass for a plain one, and what takes no room or reorders its neighbours. */
// Joiners are part of emoji and of some scripts, so they are marked only where they follow ASCII.
const UNPRINTABLE =
  /([\udc80-\udcff\p{Cc}\u00a0\u00ad\u061c\u180e\u2000-\u200b\u200e\u200f\u2028-\u202f\u205f-\u2064\u2066-\u2069\u3164\ufeff]|(?<![^ -~])[\u200c\u200d])/u;
const SYMBOLS: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\0': '\\0' };
const WIDE = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}]/gu;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();

/** The length of the well-formed sequence at `at`, or 0. The ranges are those of the Unicode standard's table 3-7. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at]!;
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  const second = bytes[at + 1] ?? 0;
  if (second < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return 0;
  if (second > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return 0;
  for (let next = at + 2; next < at + length; next++) if (!isContinuation(bytes[next])) return 0;
  return length;
}

function isContinuation(byte: number | undefined): boolean {
  return ((byte ?? 0) & 0xc0) === 0x80;
}

export function decodeText(bytes: Uint8Array): string {
  const whole = decoder.decode(bytes);
  if (!whole.includes('\ufffd')) return whole;
  let text = '';
  let start = 0;
  for (let at = 0; at < bytes.length;) {
    const length = sequenceLength(bytes, at);
    at += length;
    if (length > 0) continue;
    if (start < at) text += decoder.decode(bytes.subarray(start, at));
    text += String.fromCharCode(STRAY_BASE + bytes[at]!);
    start = ++at;
  }
  return text + decoder.decode(bytes.subarray(start));
}

/** The bytes that `decodeText` made the text from. */
export function encodeText(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length * 3);
  let [start, length] = [0, 0];
  for (const { index } of text.matchAll(STRAY_BYTE)) {
    if (start < index) length += encoder.encodeInto(text.slice(start, index), bytes.subarray(length)).written;
    bytes[length++] = text.charCodeAt(index) - STRAY_BASE;
    start = index + 1;
  }
  return bytes.subarray(0, length + encoder.encodeInto(text.slice(start), bytes.subarray(length)).written);
}

export function hasStrayBytes(text: string): boolean {
  return text.search(STRAY_BYTE) >= 0;
}

/** Two digits a byte, as `hex()` writes them. */
export function hexOfBytes(bytes: Uint8Array, separator: string = ''): string {
  return Array.from(bytes, (byte) => hex(byte, 2)).join(separator);
}

/** At most `limitBytes` from the start, without splitting a character. */
export function leadingBytes(bytes: Uint8Array, limitBytes: number): Uint8Array {
  let end = limitBytes;
  while (end > limitBytes - 3 && isContinuation(bytes[end])) end--;
  return bytes.subarray(0, end);
}

function hex(code: number, digits: number): string {
  return code.toString(16).toUpperCase().padStart(digits, '0');
}

/** For the clipboard, which takes only Unicode: a stray byte is written `\xFF`, as in a ClickHouse literal. */
export function spellStrayBytes(text: string): string {
  return text.replace(STRAY_BYTE, (stray) => `\\x${hex(stray.charCodeAt(0) - STRAY_BASE, 2)}`);
}

export type TextPiece =
  | { kind: 'plain'; text: string }
  | { kind: 'byte'; text: string }
  | { kind: 'invisible'; text: string; symbol: string };

/** Cuts text into what can be drawn as it is and what needs a mark to be seen. */
export function splitUnprintable(text: string): TextPiece[] {
  return text.split(UNPRINTABLE).flatMap((part, index): TextPiece[] => {
    if (index % 2 === 0) return part ? [{ kind: 'plain', text: part }] : [];
    const spelled = spellStrayBytes(part);
    if (spelled !== part) return [{ kind: 'byte', text: spelled }];
    const code = part.charCodeAt(0);
    const symbol = SYMBOLS[part] ?? (code < 0x80 ? `\\x${hex(code, 2)}` : `U+${hex(code, 4)}`);
    return [{ kind: 'invisible', text: part, symbol }];
  });
}

/** How many characters of a monospace font the text takes, marks included. */
export function displayLength(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const drawn = splitUnprintable(text).map((piece) => (piece.kind === 'invisible' ? piece.symbol : piece.text));
  return [...drawn.join('').replace(WIDE, '..')].length;
}
