/** Turns a value's text into something that compares as the value does in the engine. */
import { parseType, unwrapType, type DataType } from './types';
import { parseValue, type Value } from './value';

/** `<` is exact between a number and a bigint, so small integers need not be bigints. */
export type SortKey = null | number | bigint | string | SortKey[];

type KeyReader = (text: string) => SortKey;

const SAFE_DIGITS = 15;
/** Types that are compared item by item. */
const NESTED = /^(?:Array|Tuple|Map|Nested|Point|Ring|(?:Multi)?(?:LineString|Polygon))$/;

function integerKey(text: string): number | bigint {
  return text.length <= SAFE_DIGITS ? Number(text) : BigInt(text);
}

function decimalKey(text: string, scale: number): number | bigint {
  const [whole, fraction = ''] = text.split('.');
  return integerKey(whole + fraction.padEnd(scale, '0'));
}

function floatKey(text: string): number {
  return Number(text.replace('inf', 'Infinity'));
}

/** The text's bytes, one a character. JavaScript compares UTF-16 units, which put an emoji before U+FFFD, not after. */
function bytesKey(text: string): string {
  return text.replace(/\P{ASCII}/gu, (character) => {
    const code = character.codePointAt(0)!;
    if (code >= 0xdc80 && code <= 0xdcff) return String.fromCharCode(code & 0xff);
    const trail = (shift: number): number => 0x80 | ((code >> shift) & 0x3f);
    if (code < 0x800) return String.fromCharCode(0xc0 | (code >> 6), trail(0));
    if (code < 0x10000) return String.fromCharCode(0xe0 | (code >> 12), trail(6), trail(0));
    return String.fromCharCode(0xf0 | (code >> 18), trail(12), trail(6), trail(0));
  });
}

function ipv4Key(text: string): number {
  return text.split('.').reduce((key, part) => key * 256 + Number(part), 0);
}

function ipv6Key(text: string): string {
  const [head = '', tail = ''] = text.split('::').map((half) =>
    half
      .split(':')
      .map((group) =>
        group.includes('.') ? ipv4Key(group).toString(16).padStart(8, '0') : group && group.padStart(4, '0'),
      )
      .join(''),
  );
  return head + tail.padStart(32 - head.length, '0');
}

/** The engine orders a UUID by its second half first. */
function uuidKey(text: string): string {
  return text.slice(19) + text.slice(0, 18);
}

/** `-100:00:00.5`, as the digits of a number. */
function timeKey(text: string): number | bigint {
  return integerKey(text.replace(/[:.]/g, ''));
}

function leafReader(type: DataType): KeyReader {
  const { family, parameters, enumValues } = unwrapType(type);
  if (/^(?:U?Int\d|Interval)/.test(family)) return integerKey;
  if (/^B?Float/.test(family)) return floatKey;
  if (family.startsWith('Decimal')) return (text) => decimalKey(text, Number(parameters.at(-1)));
  if (family.startsWith('Time')) return timeKey;
  if (enumValues) {
    const values = new Map(enumValues.map(({ name, value }) => [name, value]));
    return (text) => values.get(text) ?? NaN;
  }
  // Dates are written with their largest part first, so their text sorts as they do.
  return { IPv4: ipv4Key, IPv6: ipv6Key, UUID: uuidKey }[family] ?? bytesKey;
}

export function sortKeyReader(typeText: string): KeyReader {
  const type = parseType(typeText);
  if (!NESTED.test(unwrapType(type).family)) return leafReader(type);
  const readers = new Map<DataType, KeyReader>();
  const leafKey = (text: string, leafType: DataType | undefined): SortKey => {
    if (!leafType) return bytesKey(text);
    if (!readers.has(leafType)) readers.set(leafType, leafReader(leafType));
    return readers.get(leafType)!(text);
  };
  const keyOf = (value: Value): SortKey => {
    if (value.kind === 'leaf') return value.value === null ? null : leafKey(value.value, value.type);
    const base = value.type && unwrapType(value.type);
    if (!base || !NESTED.test(base.family)) return bytesKey(value.text);
    if (value.kind !== 'map') return value.items.map(keyOf);
    return value.items.map((item, at) => [leafKey(value.keys![at]!, base.members[0]!.type), keyOf(item)]);
  };
  return (text) => keyOf(parseValue(text, type));
}

function lastness(key: SortKey): number {
  return key === null ? 2 : Number.isNaN(key) ? 1 : 0;
}

/** `sign` is -1 for a descending order. Either way nan comes after the values, and NULL after nan. */
export function compareKeys(a: SortKey, b: SortKey, sign: number): number {
  if (a === null || b === null || Number.isNaN(a) || Number.isNaN(b)) return lastness(a) - lastness(b);
  if (typeof a !== 'object' || typeof b !== 'object') return a < b ? -sign : a > b ? sign : 0;
  for (let at = 0; at < a.length && at < b.length; at++) {
    const order = compareKeys(a[at]!, b[at]!, sign);
    if (order !== 0) return order;
  }
  return sign * (a.length - b.length);
}
