import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_TRACK_PX, rescale } from './scroll-scale';

const CONTENT_PX = 260_000_000;

test('both ends of the track keep their true scale, and its middle is the middle', () => {
  const positions = [0, 500, MAX_TRACK_PX / 2, MAX_TRACK_PX - 500, MAX_TRACK_PX];
  const tops = positions.map((position) => Math.round(rescale(position, MAX_TRACK_PX, CONTENT_PX)));
  expect(tops).toEqual([0, 500, CONTENT_PX / 2, CONTENT_PX - 500, CONTENT_PX]);
});

test('a position comes back from the track unchanged', () => {
  const property = fc.property(fc.integer({ min: 0, max: CONTENT_PX }), (top) => {
    expect(rescale(rescale(top, CONTENT_PX, MAX_TRACK_PX), MAX_TRACK_PX, CONTENT_PX)).toBeCloseTo(top);
  });
  fc.assert(property, { seed: 1 });
});
