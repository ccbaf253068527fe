import { expect, test } from 'vitest';
import { readFileText } from './file-text';

const TEXT = '{"title":"Zürich Sötâ Raçrénä"}';

test.each(['utf8', 'utf16le'] as const)('reads %s with a byte-order mark', (encoding) => {
  expect(readFileText(Buffer.from(`\ufeff${TEXT}\r\n`, encoding))).toBe(TEXT);
});

test('refuses a code page, a stray byte and an empty file', () => {
  expect(() => readFileText(Buffer.from(TEXT, 'latin1'))).toThrow('UTF-8');
  expect(() => readFileText(Buffer.concat([Buffer.from(TEXT), Buffer.of(0xeb, 0x20)]))).toThrow('UTF-8');
  expect(() => readFileText(Buffer.from('\n'))).toThrow('empty');
});
