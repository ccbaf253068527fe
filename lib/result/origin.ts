/** What is known of a value from the expression that made it. `undefined` stands for nothing known. */
import type { TripleEncoding } from './color';

export type Origin =
  /** Its full width, if that is a constant. */
  | { kind: 'bar'; characters?: number }
  | { kind: 'color'; encoding: TripleEncoding }
  /** One coordinate of a colour, counted from 0. */
  | { kind: 'channel'; encoding: TripleEncoding; index: number }
  | { kind: 'array'; item?: Origin }
  | { kind: 'tuple'; items: (Origin | undefined)[] }
  | { kind: 'number'; value: number }
  /** NULL, or the empty string: it may stand among values of any origin. */
  | { kind: 'blank' };

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

function mergeTwo(a: Origin | undefined, b: Origin | undefined): Origin | undefined {
  if (!a || !b) return undefined;
  if (a.kind === 'blank' || b.kind === 'blank') return a.kind === 'blank' ? b : a;
  if (a.kind === 'array' && b.kind === 'array') return { kind: 'array', item: mergeTwo(a.item, b.item) };
  if (a.kind === 'tuple' && b.kind === 'tuple') return tupleOf(a.items.map((item, at) => mergeTwo(item, b.items[at])));
  if (a.kind === 'bar' && b.kind === 'bar') {
    return { kind: 'bar', characters: a.characters && b.characters && Math.max(a.characters, b.characters) };
  }
  // sRGB draws the same whatever gamma led to it.
  if (a.kind === 'color' && b.kind === 'color' && a.encoding.space === 'srgb' && b.encoding.space === 'srgb') return a;
  return isSame(a, b) ? a : undefined;
}

/** What holds for a value that may come from any of several places. */
export function merge(origins: (Origin | undefined)[]): Origin | undefined {
  return origins.reduce(mergeTwo, { kind: 'blank' });
}

/** A colour again, if the items are its coordinates in their order. */
export function tupleOf(items: (Origin | undefined)[]): Origin {
  const encoding = items[0]?.kind === 'channel' && items[0].encoding;
  const isColor =
    items.length === 3 &&
    items.every((item, index) => item?.kind === 'channel' && item.index === index && isSame(item.encoding, encoding));
  return encoding && isColor ? { kind: 'color', encoding } : { kind: 'tuple', items };
}

/** `position` counts from 1, as in SQL. */
export function elementOf(tuple: Origin | undefined, position: number): Origin | undefined {
  if (tuple?.kind === 'array') return { kind: 'array', item: elementOf(tuple.item, position) };
  if (tuple?.kind === 'color') return { kind: 'channel', encoding: tuple.encoding, index: position - 1 };
  return tuple?.kind === 'tuple' ? tuple.items[position - 1] : undefined;
}

export function itemOf(array: Origin | undefined): Origin | undefined {
  return array?.kind === 'array' ? array.item : undefined;
}
