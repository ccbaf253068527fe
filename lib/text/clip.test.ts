import { expect, test } from 'vitest';
import { clip } from './clip';

test.each([
  ['abc', 'abc'],
  ['abcd', 'abc…'],
  ['a😀b', 'a😀…'],
  ['ab😀', 'ab…'],
])('%s is clipped to %s', (text, clipped) => {
  expect(clip(text, 3)).toBe(clipped);
});
