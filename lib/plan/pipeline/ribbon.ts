/** Draws a link as a ribbon with a strand for each stream, so that the number of lanes shows without being read. */
import type { Point } from '../layout/geometry';

const MAX_STRANDS = 16;
const STRAND_GAP_PX = 2.6;
const MAX_THICKNESS_PX = 28;
const CORNER_RADIUS_PX = 4;

export function ribbonThickness(streams: number): number {
  return Math.min(MAX_THICKNESS_PX, (Math.min(streams, MAX_STRANDS) - 1) * STRAND_GAP_PX);
}

/** SVG path data. A route bends smoothly between columns, and turns square corners where it returns to a new row. */
export function ribbonPath(route: Point[], streams: number): string {
  const [strands, thickness] = [Math.min(streams, MAX_STRANDS), ribbonThickness(streams)];
  let path = '';
  for (let strand = 0; strand < strands; strand++) {
    path += strandPath(route, strands > 1 ? thickness * (strand / (strands - 1) - 0.5) : 0, thickness);
  }
  return path;
}

/** `offset` is to the right of the direction of travel. */
function strandPath(route: Point[], offset: number, thickness: number): string {
  const at = (x: number, y: number) => `${x.toFixed(1)},${y.toFixed(1)}`;
  let path = `M${at(route[0]!.x, route[0]!.y + offset)}`;
  for (let index = 1; index < route.length; index++) {
    const [before, { x, y }, after] = [route[index - 1]!, route[index]!, route[index + 1]];
    if (after?.x === x && after.y > y + 1) {
      // Two corners at once: down from this point, then on in the opposite direction.
      const way = Math.sign(x - before.x);
      const radius = Math.min(CORNER_RADIUS_PX + thickness / 2, (after.y - y) / 2) - way * offset;
      const [side, top, bottom] = [x - offset, y + way * offset, after.y - way * offset];
      const arc = `A${at(radius, radius)} 0 0 ${way > 0 ? 1 : 0} `;
      path += `L${at(side - way * radius, top)}${arc}${at(side, top + radius)}`;
      path += `L${at(side, bottom - radius)}${arc}${at(side - way * radius, bottom)}`;
      index++;
    } else if (Math.abs(before.y - y) < 0.1) {
      path += `L${at(x, y + offset)}`;
    } else {
      const middle = (before.x + x) / 2;
      path += `C${at(middle, before.y + offset)} ${at(middle, y + offset)} ${at(x, y + offset)}`;
    }
  }
  return path;
}
