/**
 * Reads a form of a call as the docs write it: `bar(x, min, max[, width])`, `uniq(x[, ...])`, `quantile[(level)](expr)`.
 * The notation is loose: brackets mean "optional" unless they hold tuples, strings or needles, and are not always closed.
 */
import type { Range } from '@/lib/sql/lexer';

/** One argument. Its range lies in the signature's label. */
export interface Slot extends Range {
  name: string;
  optional: boolean;
}

/** One pair of parentheses. Its range, which excludes them, lies in the signature's label. */
export interface SlotList extends Range {
  slots: Slot[];
  /** How many slots stand before the `...`, if there is one. */
  repeatAfter?: number;
}

export interface Signature {
  label: string;
  name: string;
  /** The first parentheses of a parametric aggregate. */
  parameters?: SlotList;
  arguments: SlotList;
}

const ELLIPSIS = /\.{2,}|…/;
const LITERAL_ARRAY = /^\[\s*(?:\(|(?:needle|pattern|substr)_?1\b|'[^']*'\s*(?:,\s*(?:'|\.\.)|\.\.))/;

/** Where the bracket, parenthesis or quote at `start` closes; -1 if it does not. */
function closerOf(text: string, start: number): number {
  const opener = text[start]!;
  if (opener === "'") return text.indexOf("'", start + 1);
  const closer = opener === '(' ? ')' : ']';
  for (let at = start, depth = 0; at < text.length; at++) {
    if (text[at] === opener) depth++;
    else if (text[at] === closer && --depth === 0) return at;
  }
  return -1;
}

function readList(label: string, start: number, end: number): SlotList {
  const list: SlotList = { start, end, slots: [] };
  let depth = 0;
  let slot: Omit<Slot, 'name'> | undefined;
  let isSlotClosed = false;
  const close = (): void => {
    if (slot) list.slots.push({ ...slot, name: label.slice(slot.start, slot.end) });
    [slot, isSlotClosed] = [undefined, false];
  };
  for (let at = start; at < end; at++) {
    const char = label[at]!;
    const isGroup = char === '(' || char === "'" || LITERAL_ARRAY.test(label.slice(at));
    if (char === ',') close();
    else if (char === '[' && !isGroup) {
      depth++;
      // `x [AS type]` is one argument.
      isSlotClosed = slot !== undefined;
    } else if (char === ']') depth = Math.max(0, depth - 1);
    else if (label.slice(at).search(ELLIPSIS) === 0) {
      close();
      list.repeatAfter ??= list.slots.length;
      while (label[at + 1] === '.') at++;
    } else if (!/\s/.test(char)) {
      slot ??= { start: at, end: at, optional: depth > 0 };
      if (isGroup) at = Math.min(end - 1, Math.max(at, closerOf(label, at)));
      if (!isSlotClosed) slot.end = at + 1;
    }
  }
  close();
  return list;
}

/** Reads the call that `text` begins with. What follows it is left out of the label. */
export function parseSignature(text: string): Signature | undefined {
  const head = /^(\w+) ?(\[?)\(/.exec(text);
  const firstEnd = head ? closerOf(text, head[0].length - 1) : -1;
  if (!head || firstEnd < 0) return undefined;
  const name = head[1]!;
  const first = readList(text, head[0].length, firstEnd);

  const afterFirst = firstEnd + (head[2] && text[firstEnd + 1] === ']' ? 2 : 1);
  const secondEnd = text[afterFirst] === '(' ? closerOf(text, afterFirst) : -1;
  if (secondEnd < 0) return { label: text.slice(0, afterFirst), name, arguments: first };
  const second = readList(text, afterFirst + 1, secondEnd);
  return { label: text.slice(0, secondEnd + 1), name, parameters: first, arguments: second };
}

/** Every form of a call in an entry's syntax that goes by one of `names`, each on one line. */
export function parseSignatures(syntax: string, names: string[]): Signature[] {
  const wanted = new Set(names.map((name) => name.toLowerCase()));
  const text = syntax.replace(/(?:^|\s)-- .*$|\/\*.*?\*\//gm, '');
  const forms = new Map<string, Signature>();
  let end = 0;
  for (const call of text.matchAll(/\b(\w+) ?\[?\(/g)) {
    if (call.index < end || !wanted.has(call[1]!.toLowerCase())) continue;
    const rest = text.slice(call.index);
    // The docs of multiSearchFirstIndexCaseInsensitive forget the last parenthesis.
    const found = parseSignature(rest) ?? parseSignature(`${rest})`);
    if (!found) continue;
    end = call.index + found.label.length;
    const line = found.label.replace(/\s+/g, ' ').replace(/\( /g, '(').replace(/ \)/g, ')');
    forms.set(line, parseSignature(line)!);
  }
  return [...forms.values()];
}
