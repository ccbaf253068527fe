import { expect, it } from 'vitest';
import { layoutTiles, spaceTree } from './space-tree';

const tablesOf = (sizes: number[]) =>
  spaceTree(sizes.map((size, index) => ({ database: 'd', table: `t${index}`, disk_bytes: String(size) })))
    .children![0]!;

it('gives tiles areas in proportion to their bytes', () => {
  const [large, small] = layoutTiles(tablesOf([100, 300]), 800, 400).map(({ width, height }) => width * height);
  expect(large! / small!).toBeCloseTo(3, 1);
});

it('draws a long tail as one tile, and loses no bytes', () => {
  const tiles = layoutTiles(tablesOf(Array(400).fill(10)), 1600, 800);
  expect(tiles.at(-1)!.node).toMatchObject({ name: '250 others', bytes: 2500, isRest: true });
  expect(tiles.reduce((bytes, { node }) => bytes + node.bytes, 0)).toBe(4000);
});
