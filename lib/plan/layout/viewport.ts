import type { Box, Layout, Point, Size } from './geometry';

/** A picture's scale, and where its origin lies in the viewport. */
export type Camera = Point & { scale: number };

/** A layout, and what a camera needs to know to follow it from one layout to the next. */
export interface Picture {
  layout: Layout;
  /** What each of the layout's boxes stands for. With these, a new layout keeps the user's place. */
  nodeKeys?: (string | number)[];
  /** The position of a box to bring into view, whenever it comes to stand for another node. */
  reveal?: number;
}

const MARGIN_PX = 20;
/** Below this, the 11 px text of a card cannot be read. */
const MIN_READABLE_SCALE = 0.68;
/** A picture that has to be panned anyway may as well be easy to read. */
const PARTIAL_VIEW_SCALE = 0.85;
const MAX_FIT_SCALE = 1.1;
/** Below this, a node that was asked for cannot be told from its neighbours. */
const MIN_RECOGNIZABLE_SCALE = 0.35;

/** Shows the whole picture, centred. */
export function fitCamera(picture: Size, viewport: Size): Camera {
  const room = (side: keyof Size) => Math.max(viewport[side] - 2 * MARGIN_PX, 1) / picture[side];
  const scale = Math.min(MAX_FIT_SCALE, room('width'), room('height'));
  return { scale, x: (viewport.width - picture.width * scale) / 2, y: (viewport.height - picture.height * scale) / 2 };
}

/** Shows the whole picture if it can be read that way, and else the place where rows start. */
export function openingCamera(layout: Layout, viewport: Size): Camera {
  const whole = fitCamera(layout, viewport);
  if (whole.scale >= MIN_READABLE_SCALE) return whole;

  const scale = PARTIAL_VIEW_SCALE;
  const along = layout.flow === 'right' ? 'x' : 'y';
  const first = layout.boxes.reduce((best, box) => (box[along] < best[along] ? box : best));
  const offset = (axis: keyof Point, side: keyof Size) => {
    const spare = viewport[side] - layout[side] * scale;
    if (spare >= 2 * MARGIN_PX) return spare / 2;
    const centred = viewport[side] / 2 - (first[axis] + first[side] / 2) * scale;
    return Math.min(MARGIN_PX, Math.max(spare - MARGIN_PX, centred));
  };
  return { scale, x: offset('x', 'width'), y: offset('y', 'height') };
}

/** The part of the picture that a camera shows. */
export function visibleBox({ x, y, scale }: Camera, viewport: Size): Box {
  return { x: -x / scale, y: -y / scale, width: viewport.width / scale, height: viewport.height / scale };
}

/** The same camera if it shows the box. Else a nudge for a box that is cut, and a jump to one that is out of sight. */
export function revealingCamera(camera: Camera, box: Box, viewport: Size): Camera {
  const offset = (axis: keyof Point, side: keyof Size, scale: number) => {
    const [start, length] = [camera[axis] + box[axis] * scale, box[side] * scale];
    const centred = (viewport[side] - length) / 2 - box[axis] * scale;
    if (scale !== camera.scale || start + length < 0 || start > viewport[side]) return centred;
    if (start < 0) return camera[axis] + MARGIN_PX - start;
    const overrun = start + length - viewport[side];
    return overrun > 0 ? camera[axis] - Math.min(start, overrun + MARGIN_PX) : camera[axis];
  };
  const scale = camera.scale < MIN_RECOGNIZABLE_SCALE ? PARTIAL_VIEW_SCALE : camera.scale;
  const [x, y] = [offset('x', 'width', scale), offset('y', 'height', scale)];
  return x === camera.x && y === camera.y && scale === camera.scale ? camera : { x, y, scale };
}

/** Holds one node still across a new layout: the revealed one if it is in view, else the one nearest the middle. */
export function followingCamera(camera: Camera, viewport: Size, before: Picture, after: Picture): Camera {
  const view = visibleBox(camera, viewport);
  const positions = new Map(after.nodeKeys?.map((key, position) => [key, position]));
  let anchor: { from: Point; to: Point; distance: number } | undefined;
  for (const [position, key] of before.nodeKeys?.entries() ?? []) {
    const next = positions.get(key);
    if (next === undefined) continue;
    const from = centre(before.layout.boxes[position]!);
    const [dx, dy] = [Math.abs(from.x - centre(view).x), Math.abs(from.y - centre(view).y)];
    const isHeld = next === after.reveal && dx < view.width / 2 && dy < view.height / 2;
    const distance = isHeld ? -1 : Math.hypot(dx, dy);
    if (!anchor || distance < anchor.distance) anchor = { from, to: centre(after.layout.boxes[next]!), distance };
  }
  if (!anchor) return camera;
  const { from, to } = anchor;
  return { ...camera, x: camera.x + (from.x - to.x) * camera.scale, y: camera.y + (from.y - to.y) * camera.scale };
}

function centre(box: Box): Point {
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}
