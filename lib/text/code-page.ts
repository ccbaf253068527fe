/** Guesses the code page of bytes that are not Unicode. Nothing in a file says it, so callers show the guess. */
import { analyse } from 'chardet';
import { ENCODING_NAMES, type TextEncoding } from './encodings';

const LATIN: TextEncoding[] = ['windows-1252', 'windows-1250', 'windows-1254'];
/** chardet names the ISO twin when a text has none of the bytes that only the Windows page uses. */
const WINDOWS_TWINS: Record<string, TextEncoding> = {
  'iso-8859-1': 'windows-1252',
  'iso-8859-2': 'windows-1250',
  'iso-8859-7': 'windows-1253',
  'iso-8859-8': 'windows-1255',
  'iso-8859-9': 'windows-1254',
};
const MAX_WORDS = 2000;
/** Out of 100. A few names are little evidence, so the commonest code page of a script starts ahead. */
const HEAD_START = 15;
/** Letters in Windows-1250 (Ś ś Ť ť Ź ź Ł ł Ą ą ľ ż) that are rare signs, or nothing, in Windows-1252. */
const CENTRAL_EUROPEAN = /[\x8d\x8f\x9d\xa3\xa5\xb3\xbe][a-z\xe0-\xfe]|[a-z\xe0-\xfe][\x9d\x9f\xb9\xbf]|[a-z]{3}\xb3/;

export function guessCodePage(bytes: Uint8Array): TextEncoding {
  const words = foreignWords(bytes);
  const text = words.join(' ');
  const count = (pattern: RegExp): number => text.match(pattern)?.join('').length ?? 0;
  // Accents stand among plain letters, while another script has whole words of high bytes.
  const isLatin = count(/[\x80-\xff]{3,}|(?:[\x81-\x9f][@-~]){3,}/g) * 2 < count(/[\x80-\xff]/g);
  if (isLatin && words.filter((word) => CENTRAL_EUROPEAN.test(word)).length * 5 > words.length) return 'windows-1250';

  const usual = isLatin ? 'windows-1252' : 'windows-1251';
  let best: { encoding: TextEncoding; score: number } = { encoding: usual, score: HEAD_START };
  for (const { name, confidence } of analyse(Uint8Array.from(text, (character) => character.charCodeAt(0)))) {
    const label = name.toLowerCase();
    const encoding = WINDOWS_TWINS[label] ?? (label as TextEncoding);
    if (!(encoding in ENCODING_NAMES) || label.startsWith('utf') || LATIN.includes(encoding) !== isLatin) continue;
    const score = confidence + (encoding === usual ? HEAD_START : 0);
    if (score > best.score) best = { encoding, score };
  }
  return best.encoding;
}

/** The words that hold a high byte, one character a byte. Digits, SQL and English headers would drown them. */
function foreignWords(bytes: Uint8Array): string[] {
  const words: string[] = [];
  let [word, isForeign] = ['', false];
  for (let at = 0; at <= bytes.length && words.length < MAX_WORDS; at++) {
    const byte = bytes[at] ?? 0;
    if (byte >= 0x40) {
      word += String.fromCharCode(byte);
      isForeign ||= byte >= 0x80;
    } else {
      if (isForeign) words.push(word);
      [word, isForeign] = ['', false];
    }
  }
  return words;
}
