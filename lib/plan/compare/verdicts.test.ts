import fc from 'fast-check';
import { expect, test } from 'vitest';
import { digestRows } from './row-digest';
import { judgeTimes } from './verdicts';

const STEADY = [100, 101, 102, 103, 104, 105, 106];

test.each([
  ['a clear gain', STEADY.map((ms) => ms / 2), 'faster'],
  ['a gain with one slow run', [50, 51, 52, 53, 54, 55, 102.5], 'faster'],
  ['a clear loss', STEADY.map((ms) => ms * 2), 'slower'],
  ['a better median amid overlap', [50, 51, 52, 53, 120, 130, 140], 'unclear'],
  ['a steady but slight gap', STEADY.map((ms) => ms - 7), 'unclear'],
  ['too few runs', [1, 1, 1], 'unclear'],
])('%s', (_, afterMs, kind) => {
  expect(judgeTimes(STEADY, afterMs).kind).toBe(kind);
});

test('a digest depends on neither chunking nor order, but on every row', async () => {
  const digest = (rows: string[], chunkBytes: number) => {
    const bytes = new TextEncoder().encode(['x', 'String', ...rows, ''].join('\n'));
    async function* chunks() {
      for (let at = 0; at < bytes.length; at += chunkBytes) yield bytes.subarray(at, at + chunkBytes);
    }
    return digestRows(chunks());
  };
  const property = fc.asyncProperty(
    fc.array(fc.string(), { minLength: 1 }),
    fc.integer({ min: 1, max: 9 }),
    async (rows, size) => {
      const whole = await digest(rows, 1e6);
      expect(await digest(rows, size)).toEqual(whole);
      expect((await digest(rows.toReversed(), size)).unordered).toBe(whole.unordered);
      expect((await digest(rows.with(0, `${rows[0]}!`), size)).unordered).not.toBe(whole.unordered);
    },
  );
  await fc.assert(property, { seed: 1 });
});
