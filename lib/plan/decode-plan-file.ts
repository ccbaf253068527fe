import { decodeText } from '@/lib/text/decode';

/** What a Windows shell or editor may save in. IBM 866 has its box characters where the other DOS code pages do. */
const CODE_PAGES_WITH_BOXES = ['gb18030', 'shift_jis', 'euc-kr', 'big5', 'ibm866'];
const DRAWING = /[└┌]─|\d → \d/;

/** A plan's structure is in its branches and arrows, so the code page that yields them beats a guess from its letters. */
export function decodePlanFile(bytes: Uint8Array): string {
  const { text, guessed } = decodeText(bytes);
  if (!guessed || DRAWING.test(text)) return text;
  const readings = CODE_PAGES_WITH_BOXES.map((label) => new TextDecoder(label).decode(bytes));
  return readings.find((reading) => DRAWING.test(reading)) ?? text;
}
