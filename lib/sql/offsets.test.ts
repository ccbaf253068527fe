import fc from 'fast-check';
import { expect, test } from 'vitest';
import { byteOffsetToUtf16 } from './offsets';

test('finds the character after any prefix', () => {
  const text = fc.string({ unit: 'binary' });
  fc.assert(
    fc.property(text, text, (before, after) => {
      expect(byteOffsetToUtf16(before + after, Buffer.byteLength(before))).toBe(before.length);
    }),
    { seed: 2 },
  );
});

test('a byte inside a character gives its start, and one past the text its end', () => {
  expect([1, 3, 4, 5, 99].map((byte) => byteOffsetToUtf16('a😀b', byte))).toEqual([1, 1, 1, 3, 4]);
});
