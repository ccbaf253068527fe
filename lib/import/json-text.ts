/** Takes JSON apart as text, because `JSON.parse` would round 9007199254740993 and 0.10000000000000000001. */
import type { Cell } from './model';

const SCALAR_END = /[\s,:\]}]/g;
const STRUCTURE = /["[\]{}]/g;

function stringEnd(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at !== -1; at = text.indexOf('"', at + 1)) {
    let slashes = 0;
    while (text[at - 1 - slashes] === '\\') slashes++;
    if (slashes % 2 === 0) return at + 1;
  }
  return -1;
}

/** The index after the value at `start`, or -1 if the text ends first. */
export function valueEnd(text: string, start: number): number {
  if (text[start] === '"') return stringEnd(text, start);
  if (text[start] !== '{' && text[start] !== '[') {
    SCALAR_END.lastIndex = start + 1;
    return SCALAR_END.test(text) ? SCALAR_END.lastIndex - 1 : -1;
  }
  let depth = 0;
  for (STRUCTURE.lastIndex = start; STRUCTURE.test(text);) {
    const at = STRUCTURE.lastIndex - 1;
    if (text[at] === '"') {
      const end = stringEnd(text, at);
      if (end === -1) break;
      STRUCTURE.lastIndex = end;
    } else if (text[at] === '{' || text[at] === '[') depth++;
    else if (--depth === 0) return at + 1;
  }
  return -1;
}

/** The index of the next value or closing bracket. */
export function skipSeparators(text: string, start: number): number {
  let at = start;
  while (at < text.length && ' \n\t,:'.includes(text[at]!)) at++;
  return at;
}

/** An array's items, or an object's keys and values in turn. Of a text that is cut short, the last is cut too. */
export function partsOf(json: string): string[] {
  const parts: string[] = [];
  for (let at = skipSeparators(json, 1); at < json.length && json[at] !== '}' && json[at] !== ']';) {
    const end = valueEnd(json, at);
    parts.push(json.slice(at, end === -1 ? undefined : end));
    at = end === -1 ? json.length : skipSeparators(json, end);
  }
  return parts;
}

export function unquote(json: string): string {
  return json.includes('\\') ? JSON.parse(json) : json.slice(1, -1);
}

export function cellOf(json: string): Cell {
  if (json[0] === '"') return unquote(json);
  if (json === 'null') return null;
  const isNested = json[0] === '{' || json[0] === '[';
  return { json: isNested ? json.replace(/("[^"\\]*(?:\\.[^"\\]*)*")|\s+/g, '$1') : json };
}

/** The items of a cell that holds a JSON array. */
export function itemsOf(cell: Cell): Cell[] | undefined {
  return typeof cell === 'object' && cell?.json[0] === '[' ? partsOf(cell.json).map(cellOf) : undefined;
}
