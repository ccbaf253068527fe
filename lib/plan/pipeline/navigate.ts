import type { Box } from '../layout/geometry';
import type { Folded } from './fold';

/** The node that an arrow key leads to: left and right follow the streams, up and down go to the nearest node that way. */
export function neighbour({ links }: Folded, boxes: Box[], node: number, key: string): number | undefined {
  const { x, y, width } = boxes[node]!;
  const candidates = {
    ArrowLeft: () => links.filter(({ to }) => to === node).map(({ from }) => from),
    ArrowRight: () => links.filter(({ from }) => from === node).map(({ to }) => to),
    ArrowUp: () => [...boxes.keys()].filter((other) => boxes[other]!.y + boxes[other]!.height <= y),
    ArrowDown: () => [...boxes.keys()].filter((other) => boxes[other]!.y >= y + boxes[node]!.height),
  }[key];
  const distance = (box: Box) => Math.hypot(box.x + box.width / 2 - x - width / 2, box.y - y);
  return candidates?.().sort((a, b) => distance(boxes[a]!) - distance(boxes[b]!))[0];
}
