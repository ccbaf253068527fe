import { createDecoder, detectEncoding } from '@/lib/text/decode';

/** The text of a `.planhouse` file. A guessed code page or a replaced byte would change its SQL unnoticed. */
export function readFileText(bytes: Uint8Array): string {
  const { encoding } = detectEncoding(bytes);
  let text: string;
  try {
    text = createDecoder(encoding.startsWith('utf-') ? encoding : 'utf-8', true)(bytes, true).trim();
  } catch (cause) {
    throw new Error('It is damaged, or not saved as UTF-8.', { cause });
  }
  if (text === '') throw new Error('It is empty.');
  return text;
}
