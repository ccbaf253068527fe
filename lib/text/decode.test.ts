import { expect, test } from 'vitest';
import { decodeText } from './decode';

const TEXT = 'Limit 3\n└──Filter: город = 1 ── 😀\n';
const littleEndian = (text: string) => Buffer.from(text, 'utf16le');

test.each([
  ['utf-8', false, Buffer.from(TEXT)],
  ['utf-8', false, Buffer.from(`\ufeff${TEXT}`)],
  ['utf-16le', false, littleEndian(`\ufeff${TEXT}`)],
  ['utf-16be', false, littleEndian(`\ufeff${TEXT}`).swap16()],
  ['utf-16le', true, littleEndian(TEXT)],
  ['utf-16be', true, littleEndian(TEXT).swap16()],
])('reads %s (guessed: %s)', (encoding, guessed, bytes) => {
  expect(decodeText(bytes)).toEqual({ text: TEXT, encoding, guessed });
});

test('what is not UTF-8 is taken as Windows-1252', () => {
  const guess = { encoding: 'windows-1252', guessed: true };
  expect(decodeText(Buffer.from('\x93\x80 5\x94', 'latin1'))).toEqual({ text: '“€ 5”', ...guess });
  expect(decodeText(Buffer.from('café', 'latin1'))).toEqual({ text: 'café', ...guess });
});

test('UTF-8 that is cut inside a character, or empty, is still UTF-8', () => {
  expect(decodeText(Buffer.from('└──').subarray(0, -1))).toMatchObject({ text: '└─', encoding: 'utf-8' });
  expect(decodeText(new Uint8Array())).toMatchObject({ text: '', encoding: 'utf-8' });
});
