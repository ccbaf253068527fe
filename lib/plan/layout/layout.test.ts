import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Box, Graph } from './geometry';
import { layOut } from './layout';
import { wrapText } from './text';
import { fitCamera, openingCamera } from './viewport';

const WIDE = { width: 1200, height: 300 };
const TALL = { width: 390, height: 800 };
const SLACK_PX = 1e-6;

const size = fc.record({ width: fc.integer({ min: 20, max: 300 }), height: fc.integer({ min: 20, max: 200 }) });
const nodes = fc.array(size, { minLength: 1, maxLength: 30, size: 'max' });
const trees = nodes.chain((nodes) =>
  fc
    .tuple(...nodes.slice(1).map((_, index) => fc.record({ from: fc.constant(index + 1), to: fc.nat(index) })))
    .map((links): Graph => ({ nodes, links })),
);
/** Any graph at all: with cycles, loops, repeated links and islands. */
const graphs = nodes.chain((nodes) =>
  fc
    .array(fc.record({ from: fc.nat(nodes.length - 1), to: fc.nat(nodes.length - 1) }), { maxLength: 50, size: 'max' })
    .map((links): Graph => ({ nodes, links })),
);
const chain = (length: number): Graph => ({
  nodes: Array.from({ length }, () => ({ width: 150, height: 80 })),
  links: Array.from({ length: length - 1 }, (_, to) => ({ from: to + 1, to })),
});
const overlap = (a: Box, b: Box) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

test.each([
  ['tree', trees],
  ['layers', graphs],
] as const)('the %s layout keeps nodes whole, apart and inside the picture', (algorithm, arbitrary) => {
  fc.assert(
    fc.property(arbitrary, fc.constantFrom(WIDE, TALL), (graph, viewport) => {
      const { boxes, routes, width, height } = layOut({ algorithm, graph, viewport });
      expect(boxes).toMatchObject(graph.nodes);
      expect(routes).toHaveLength(graph.links.length);
      expect(boxes.filter((a, index) => boxes.slice(0, index).some((b) => overlap(a, b)))).toEqual([]);
      const inside = (box: Box) =>
        box.x >= 0 && box.y >= 0 && box.x + box.width <= width + SLACK_PX && box.y + box.height <= height + SLACK_PX;
      expect(boxes.every(inside)).toBe(true);
    }),
    { seed: 1, numRuns: 100 },
  );
});

test('parallel streams are straight lanes that meet in the middle', () => {
  const links = [0, 1, 2].flatMap((lane) => [
    { from: lane, to: 5 - lane },
    { from: 5 - lane, to: 6 },
  ]);
  const { boxes } = layOut({ algorithm: 'layers', graph: { nodes: chain(7).nodes, links }, viewport: WIDE });
  expect(boxes.map((box) => box.y - boxes[0]!.y)).toEqual([0, 92, 184, 184, 92, 0, 92]);
});

test('rows flow across a wide pane and down a tall one', () => {
  const flows = [WIDE, TALL].map((viewport) => layOut({ algorithm: 'tree', graph: chain(6), viewport }).flow);
  expect(flows).toEqual(['right', 'down']);
});

test('a small plan opens centred at about its own size', () => {
  expect(openingCamera(layOut({ algorithm: 'tree', graph: chain(1), viewport: WIDE }), WIDE)).toEqual({
    scale: 1.1,
    x: 517.5,
    y: 106,
  });
});

test('a plan of 1,000 steps opens readable at its source, and can be fitted whole', () => {
  const layout = layOut({ algorithm: 'tree', graph: chain(1000), viewport: WIDE });
  expect(openingCamera(layout, WIDE)).toMatchObject({ scale: 0.85, x: 20 });
  expect(fitCamera(layout, WIDE).scale * layout.width).toBeCloseTo(WIDE.width - 40);
});

test.each([
  ['a > 1', ['a > 1']],
  ['a > 1 AND bb > 2', ['a > 1', 'AND bb > 2']],
  ['aaaaaaa, b c d e', ['aaaaaaa,', 'b c d e']],
  ['Spilling(HashJoin)', ['Spilling(', 'HashJoin)']],
  ['x'.repeat(99), ['x'.repeat(12), `${'x'.repeat(11)}…`]],
  ['😀'.repeat(7), ['😀'.repeat(6), '😀']],
])('%s wraps', (text, lines) => {
  expect(wrapText(text, 12, 2, (line) => line.length)).toEqual(lines);
});
