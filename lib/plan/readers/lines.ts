/** Helpers for the forms that carry their structure in indentation. Each is linear in its input. */

export function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

/** Removes the indentation that all lines share. */
export function dedent(lines: string[]): string[] {
  const shared = lines.reduce((least, line) => (line.trim() ? Math.min(least, indentOf(line)) : least), Infinity);
  return lines.map((line) => line.slice(shared));
}

/** "Parts: 1/2" as its label and value. A line without a colon is all label. */
export function splitLabel(line: string): [label: string, value: string] {
  const text = line.trim();
  const colon = text.search(/:(?: |$)/);
  return colon < 0 ? [text, ''] : [text.slice(0, colon), text.slice(colon + 1).trim()];
}

/** Groups lines under the least indented ones: each block is such a line and the deeper lines after it. */
export function blocksOf(lines: string[]): { head: string; body: string[] }[] {
  const blocks: { head: string; body: string[] }[] = [];
  let headIndent = Infinity;
  for (const line of lines) {
    if (indentOf(line) > headIndent) blocks.at(-1)!.body.push(line);
    else if (line.trim()) {
      headIndent = indentOf(line);
      blocks.push({ head: line.trim(), body: [] });
    }
  }
  return blocks;
}

/** Splits at each `separator` that lies outside brackets and quotes. */
export function splitOutside(text: string, separator: string): string[] {
  const pieces: string[] = [];
  let [start, depth, quote] = [0, 0, ''];
  for (let index = 0; index < text.length; index++) {
    const character = text[index]!;
    if (quote) {
      if (character === '\\') index++;
      else if (character === quote) quote = '';
    } else if (character === "'" || character === '`') quote = character;
    else if (character === '(' || character === '[') depth++;
    else if (character === ')' || character === ']') depth--;
    else if (depth === 0 && index >= start && text.startsWith(separator, index)) {
      pieces.push(text.slice(start, index));
      start = index + separator.length;
    }
  }
  return [...pieces, text.slice(start)].map((piece) => piece.trim()).filter(Boolean);
}
