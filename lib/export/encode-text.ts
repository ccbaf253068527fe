const STRAY_BYTE = /([\udc80-\udcff])/u;
const encoder = new TextEncoder();

/** The inverse of `decodeText`: bytes that were not UTF-8 come back as they were. */
export function encodeText(text: string): Uint8Array {
  if (!STRAY_BYTE.test(text)) return encoder.encode(text);
  const bytes = new Uint8Array(text.length * 3);
  let length = 0;
  text.split(STRAY_BYTE).forEach((part, index) => {
    if (index % 2 === 1) bytes[length++] = part.charCodeAt(0) & 0xff;
    else length += encoder.encodeInto(part, bytes.subarray(length)).written;
  });
  return bytes.slice(0, length);
}
