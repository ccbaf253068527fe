import fc from 'fast-check';
import { expect, test } from 'vitest';
import { convertColor, type Triple } from '@/lib/result/color';
import { openTestSession } from '@/testing/chdb';
import { findColorLiterals, writeColorLiteral } from './color-literals';

const session = openTestSession();
const byte = fc.oneof(fc.constantFrom(0, 255), fc.nat(255));
const engineTriple = (expression: string): number[] =>
  session.text(`SELECT untuple(${expression})`).split('\t').map(Number);

test.each(['oklch', 'oklab'] as const)('%s agrees with the engine, and a picked colour comes back exactly', (space) => {
  const name = space.toUpperCase();
  const agrees = (bytes: Triple, gamma: number): void => {
    const ours = convertColor(bytes, { space: 'srgb', gamma }, space);
    engineTriple(`colorSRGBTo${name}((${bytes}), ${gamma})`).forEach((value, at) =>
      expect(ours[at]).toBeCloseTo(value, 4),
    );
    const call = `color${name}ToSRGB(${writeColorLiteral(bytes, { space, gamma })}, ${gamma})`;
    expect(engineTriple(call).map(Math.round)).toEqual(bytes);
    expect(findColorLiterals(call)[0]!.bytes).toEqual(bytes);
  };
  fc.assert(fc.property(fc.tuple(byte, byte, byte), fc.constantFrom(1, 1.8, 2.2, 2.4), agrees), {
    seed: 5,
    numRuns: 100,
  });
});

test('only written-out colours are found', () => {
  const sql = `SELECT colorOKLCHToSRGB(colorSRGBToOKLCH(tuple(30, 20, 10))), (1, 2, 3), colorSRGBToOKLAB((r, 2, 3)),
    colorOKLABToSRGB((0.5, -0.1, 0), g), colorSRGBToOKLAB((1, 2, 3) * 2), 'colorSRGBToOKLAB((1, 2, 3))'`;
  expect(findColorLiterals(sql).map(({ start, end }) => sql.slice(start, end))).toEqual(['(30, 20, 10)']);
});
