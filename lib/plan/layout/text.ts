/** The width of a text in pixels, in some one font. */
export type Measure = (text: string) => number;

/** No line of a card holds more, so a huge literal is never measured whole. */
const MAX_LINE_CHARACTERS = 120;

/** Breaks text into lines, between the terms of a condition where it can. A text that needs more lines ends in an ellipsis. */
export function wrapText(text: string, widthPx: number, maxLines: number, measure: Measure): string[] {
  const lines: string[] = [];
  let rest = [...text.slice(0, 2 * MAX_LINE_CHARACTERS * (maxLines + 1)).replace(/\s/g, ' ')];
  while (rest.length > 0 && lines.length < maxLines) {
    const head = (length: number) => rest.slice(0, length).join('');
    if (rest.length <= MAX_LINE_CHARACTERS && measure(head(rest.length)) <= widthPx) return [...lines, rest.join('')];

    const ending = lines.length === maxLines - 1 ? '…' : '';
    let length = 1;
    while (length < MAX_LINE_CHARACTERS && length < rest.length && measure(head(length + 1) + ending) <= widthPx)
      length++;
    if (!ending) length = findBreak(rest, length);
    lines.push(head(length).trimEnd() + ending);
    rest = rest.slice(length);
  }
  return lines;
}

/** Where to end a line of at most `fitting` characters: before AND or OR, else after a comma, a space or a bracket. */
function findBreak(characters: string[], fitting: number): number {
  const before = (place: number) => characters[place - 1];
  const places = Array.from({ length: fitting + 1 }, (_, index) => index + 1);
  return (
    places.findLast(
      (place) => before(place) === ' ' && /^(AND|OR) /.test(characters.slice(place, place + 4).join('')),
    ) ??
    places.findLast((place) => before(place) === ' ' && before(place - 1) === ',' && place > fitting / 2) ??
    places.findLast((place) => before(place) === ' ') ??
    places.findLast((place) => before(place) === '(' && place <= fitting) ??
    fitting
  );
}
