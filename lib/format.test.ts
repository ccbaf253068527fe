import { expect, it } from 'vitest';
import { formatBytes, formatCompact, formatDuration, plural } from './format';

it('formats counts', () => {
  expect([plural(1, 'row'), plural(1200, 'row'), formatCompact(1_234_567)]).toEqual(['1 row', '1,200 rows', '1.23M']);
});

it('formats bytes', () => {
  expect([0, 1023, 1536, 2 ** 28].map(formatBytes)).toEqual(['0 B', '1,023 B', '1.5 KiB', '256 MiB']);
});

it('moves to the next unit before a duration would round up to it', () => {
  expect([0, 0.42, 0.9999, 999.9, 59_999, 12_000_000].map(formatDuration)).toEqual([
    '0 ms',
    '420 µs',
    '1 ms',
    '1 s',
    '1 min 0 s',
    '3 h 20 min',
  ]);
});
