/** The bytes of a v1 link: a length, a checksum and deflated text, in base64url. See docs/links.md; it never changes. */
import { deflateSync, Inflate } from 'fflate';
import { formatBytes } from '@/lib/format';
import { LinkError } from './link-error';

export const MAX_INFLATED_BYTES = 4 * 1024 * 1024;
/** Base64 of text that does not compress at all, with room to spare. */
export const MAX_PAYLOAD_CHARS = MAX_INFLATED_BYTES * 1.5;
const HEADER_BYTES = 8;
/** Deflate expands up to 1,032 times, so one step yields about a megabyte at most. */
const STEP_BYTES = 1024;
/** Twice deflate's longest stored block. After so much input without output, the rest is not deflate. */
const MAX_SILENT_BYTES = 128 * 1024;

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, entry) => {
  for (let bit = 0; bit < 8; bit++) entry = entry & 1 ? 0xedb88320 ^ (entry >>> 1) : entry >>> 1;
  return entry;
});

function crc32(bytes: Uint8Array): number {
  return ~bytes.reduce((crc, byte) => CRC_TABLE[(crc ^ byte) & 0xff]! ^ (crc >>> 8), -1) >>> 0;
}

export function tooLarge(): LinkError {
  return new LinkError('too-large', `A link holds up to ${formatBytes(MAX_INFLATED_BYTES)} before compression.`);
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

/** Takes either alphabet, with or without padding. A last character that holds no whole byte is dropped. */
export function fromBase64(text: string): Uint8Array {
  const digits = text.replaceAll('=', '').replaceAll('-', '+').replaceAll('_', '/');
  const binary = atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
  return new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
}

export function pack(text: string): string {
  const bytes = new TextEncoder().encode(text);
  if (bytes.length > MAX_INFLATED_BYTES) throw tooLarge();
  const body = deflateSync(bytes, { level: 9 });
  const whole = new Uint8Array(HEADER_BYTES + body.length);
  const header = new DataView(whole.buffer);
  header.setUint32(0, body.length);
  header.setUint32(4, crc32(body));
  whole.set(body, HEADER_BYTES);
  return toBase64(whole).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Throws a `LinkError`. What follows the stated length, such as a sentence's full stop, is ignored. */
export function unpack(payload: string): string {
  if (payload.length > MAX_PAYLOAD_CHARS) throw tooLarge();
  const whole = fromBase64(/^[\w-]*/.exec(payload)![0]);
  const endsEarly = new LinkError(/[^\w-][\w-]/.test(payload) ? 'damaged' : 'cut-off');
  if (whole.length < HEADER_BYTES) throw endsEarly;
  const header = new DataView(whole.buffer);
  const length = header.getUint32(0);
  if (length > MAX_PAYLOAD_CHARS) throw new LinkError('damaged');
  const body = whole.subarray(HEADER_BYTES, HEADER_BYTES + length);
  if (body.length < length) throw endsEarly;
  if (crc32(body) !== header.getUint32(4)) throw new LinkError('damaged');
  try {
    return inflate(body);
  } catch (error) {
    throw error instanceof LinkError ? error : new LinkError('damaged');
  }
}

function inflate(body: Uint8Array): string {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let [text, inflatedBytes, silentBytes] = ['', 0, 0];
  const inflater = new Inflate((chunk, isLast) => {
    if ((inflatedBytes += chunk.length) > MAX_INFLATED_BYTES) throw tooLarge();
    if (chunk.length > 0) silentBytes = 0;
    text += decoder.decode(chunk, { stream: !isLast });
  });
  for (let at = 0; at < body.length; at += STEP_BYTES) {
    if ((silentBytes += STEP_BYTES) > MAX_SILENT_BYTES) throw new LinkError('damaged');
    inflater.push(body.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= body.length);
  }
  return text;
}
