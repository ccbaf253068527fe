import { expect, test } from 'vitest';
import { decodePlanFile } from './decode-plan-file';

test.each([
  ['UTF-8', 'e29494e29480e29480'],
  ['GBK', 'a9b8a9a4a9a4'],
  ['Shift JIS', '84a4849f849f'],
  ['EUC-KR', 'a6a6a6a1a6a1'],
  ['Big5', 'a27ca277a277'],
  ['code page 437', 'c0c4c4'],
])('keeps the branches of a tree saved in %s', (_, branch) => {
  const bytes = Buffer.concat([Buffer.from('Limit\n'), Buffer.from(branch, 'hex'), Buffer.from('Sorting')]);
  expect(decodePlanFile(bytes)).toBe('Limit\n└──Sorting');
});

test('reads a plan with no drawing as any other file', () => {
  expect(decodePlanFile(Buffer.from("Filter (name = 'café')", 'latin1'))).toBe("Filter (name = 'café')");
});
