/**
 * Browsers limit an element's height (to about 17 million pixels in Firefox, and less when zoomed), so a taller list
 * scrolls on a shorter track. Both ends of the track keep their true scale, which lets a wheel run to the first and
 * last row at its natural speed; the middle is compressed.
 */

export const MAX_TRACK_PX = 6_000_000;
const TRUE_SCALE_END_PX = 100_000;

/** Carries a position in a range of `fromPx` over to a range of `toPx`: track to content, or back. */
export function rescale(position: number, fromPx: number, toPx: number): number {
  if (fromPx === toPx || position <= TRUE_SCALE_END_PX) return position;
  if (position >= fromPx - TRUE_SCALE_END_PX) return toPx - (fromPx - position);
  const ratio = (toPx - 2 * TRUE_SCALE_END_PX) / (fromPx - 2 * TRUE_SCALE_END_PX);
  return TRUE_SCALE_END_PX + (position - TRUE_SCALE_END_PX) * ratio;
}
