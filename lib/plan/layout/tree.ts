/**
 * Lays out a plan. Each subtree has a band of its own, and each step sits right behind its parent. d3-hierarchy would
 * put all steps of one depth in a column as wide as the widest, and a plan mixes large cards with small marks.
 */
import { inlet, outlet, type Arrange, type Box } from './geometry';

/** Leaves room for a link's label. */
const CHAIN_GAP_PX = 22;
/** Leaves room for the links of several inputs to bend. */
const BRANCH_GAP_PX = 44;
const BAND_GAP_PX = 24;

/** Node 0 is the root, and every other node has one link, to a parent that comes before it. */
export const arrangeTree: Arrange = ({ nodes, links }) => {
  const children = nodes.map((): number[] => []);
  for (const { from, to } of links) children[to]!.push(from);

  // From the leaves: how far each subtree reaches to either side of its root's centre line.
  const reach = nodes.map(({ height }) => ({ above: height / 2, below: height / 2 }));
  const offsetFromParent = nodes.map(() => 0);
  for (let node = nodes.length - 1; node >= 0; node--) {
    const inputs = children[node]!;
    if (inputs.length === 0) continue;
    let edge = 0;
    const centres = inputs.map((child) => {
      const centre = edge + reach[child]!.above;
      edge = centre + reach[child]!.below + BAND_GAP_PX;
      return centre;
    });
    const middle = (centres[0]! + centres.at(-1)!) / 2;
    inputs.forEach((child, index) => (offsetFromParent[child] = centres[index]! - middle));
    const { above, below } = reach[node]!;
    reach[node] = { above: Math.max(above, middle), below: Math.max(below, edge - BAND_GAP_PX - middle) };
  }

  const boxes: Box[] = nodes.map((size) => ({ ...size, x: 0, y: -size.height / 2 }));
  children.forEach((inputs, node) => {
    const parent = inlet(boxes[node]!);
    for (const child of inputs) {
      const box = boxes[child]!;
      box.x = parent.x - (inputs.length > 1 ? BRANCH_GAP_PX : CHAIN_GAP_PX) - box.width;
      box.y += parent.y + offsetFromParent[child]!;
    }
  });
  return { boxes, routes: links.map(({ from, to }) => [outlet(boxes[from]!), inlet(boxes[to]!)]) };
};
