const FONT_PX = 11;
let context: CanvasRenderingContext2D | undefined;

/** The width of a label in a chart. */
export function textWidth(text: string): number {
  if (!context) {
    context = document.createElement('canvas').getContext('2d')!;
    context.font = `${FONT_PX}px ${getComputedStyle(document.body).fontFamily}`;
  }
  return context.measureText(text).width;
}

/** Cuts from the middle, since URLs and paths differ at their ends. */
export function truncate(text: string, widthPx: number): string {
  if (textWidth(text) <= widthPx) return text;
  const characters = [...text];
  const cut = (kept: number): string =>
    `${characters.slice(0, Math.ceil(kept / 2)).join('')}…${characters.slice(-Math.floor(kept / 2)).join('')}`;
  let kept = Math.max(2, Math.floor((characters.length * widthPx) / textWidth(text)));
  while (kept > 2 && textWidth(cut(kept)) > widthPx) kept--;
  return cut(kept);
}
