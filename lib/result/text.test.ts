import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText, displayLength, splitUnprintable } from './text';

test('any bytes can be recovered from their text', () => {
  const byte = fc.constantFrom(
    0x41,
    0x80,
    0x8f,
    0x90,
    0x9f,
    0xa0,
    0xbb,
    0xbd,
    0xbf,
    0xc0,
    0xc2,
    0xe0,
    0xed,
    0xef,
    0xf0,
    0xf4,
    0xf5,
  );
  const property = fc.property(fc.array(byte), (bytes) => {
    const recovered = [...decodeText(Uint8Array.from(bytes))].flatMap((character) =>
      character.isWellFormed() ? [...Buffer.from(character)] : [character.charCodeAt(0) - 0xdc00],
    );
    expect(recovered).toEqual(bytes);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test('marks go to what cannot be seen, and not to half of an emoji', () => {
  expect(splitUnprintable('💀\n\udcff\u202e')).toEqual([
    { kind: 'plain', text: '💀' },
    { kind: 'invisible', text: '\n', symbol: '\\n' },
    { kind: 'byte', text: '\\xFF' },
    { kind: 'invisible', text: '\u202e', symbol: 'U+202E' },
  ]);
});

test('wide characters and marks count for the room that they take', () => {
  expect(['abc', 'é', '東京', 'a\n'].map(displayLength)).toEqual([3, 1, 4, 3]);
});
