import type { Layout, Point, Size } from './geometry';

/** A picture's scale, and where its origin lies in the viewport. */
export type Camera = Point & { scale: number };

const MARGIN_PX = 24;
/** Below this, the 11 px text of a card cannot be read. */
const MIN_READABLE_SCALE = 0.7;
/** A picture that has to be panned anyway may as well be easy to read. */
const PARTIAL_VIEW_SCALE = 0.85;
const MAX_FIT_SCALE = 1.1;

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
