import { expect, test } from 'vitest';
import type { Box } from './geometry';
import { followingCamera, revealingCamera, type Picture } from './viewport';

const viewport = { width: 400, height: 300 };
const camera = { x: 0, y: 0, scale: 2 };
const box = (x: number, y: number): Box => ({ x, y, width: 50, height: 20 });
const picture = (boxes: Record<string, Box>, reveal?: number): Picture => ({
  layout: { flow: 'down', width: 1000, height: 1000, boxes: Object.values(boxes), routes: [] },
  nodeKeys: Object.keys(boxes),
  reveal,
});

test('revealing leaves a visible box alone, nudges a cut one and centres a distant one, at the same scale', () => {
  expect(revealingCamera(camera, box(10, 10), viewport)).toBe(camera);
  expect(revealingCamera(camera, box(160, 10), viewport)).toEqual({ x: -40, y: 0, scale: 2 });
  expect(revealingCamera(camera, box(900, 10), viewport)).toEqual({ x: -1650, y: 0, scale: 2 });
});

test('a new layout holds the selected node still, or else the one in the middle', () => {
  const before = picture({ gone: box(75, 65), corner: box(0, 0), middle: box(70, 90) });
  const moved = { corner: box(10, 0), middle: box(70, 120) };
  expect(followingCamera(camera, viewport, before, picture(moved))).toEqual({ x: 0, y: -60, scale: 2 });
  expect(followingCamera(camera, viewport, before, picture(moved, 0))).toEqual({ x: -20, y: 0, scale: 2 });
});
