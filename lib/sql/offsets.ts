function utf8Length(codePoint: number): number {
  return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
}

/**
 * The UTF-16 offset of the character that holds byte `byteOffset` (from 0) of the text's UTF-8 form, or the
 * text's length if the byte lies beyond it. The engine's error positions count bytes from 1.
 */
export function byteOffsetToUtf16(text: string, byteOffset: number): number {
  let bytes = 0;
  let offset = 0;
  for (const char of text) {
    bytes += utf8Length(char.codePointAt(0)!);
    if (bytes > byteOffset) break;
    offset += char.length;
  }
  return offset;
}
