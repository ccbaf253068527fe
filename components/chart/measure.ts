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

export function truncate(text: string, widthPx: number): string {
  if (textWidth(text) <= widthPx) return text;
  const characters = [...text].slice(0, widthPx / 2);
  while (characters.length > 1 && textWidth(`${characters.join('')}…`) > widthPx) characters.pop();
  return `${characters.join('')}…`;
}
