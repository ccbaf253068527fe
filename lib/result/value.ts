/** Reads the text of a cell as a tree. Leaves keep their text, so no number is ever rounded. */
import { unescapeTsv } from './tsv';
import { parseType, unwrapType, type DataType } from './types';

interface Written {
  /** Exactly as it stands in the cell, quotes included. */
  text: string;
  /** Undefined where the column's type does not tell, as inside Dynamic and JSON. */
  type?: DataType;
}

export interface Leaf extends Written {
  kind: 'leaf';
  /** Without quotes and escapes. `null` is NULL. */
  value: string | null;
  isQuoted: boolean;
}

export interface Branch extends Written {
  kind: 'array' | 'tuple' | 'map' | 'object';
  items: Value[];
  /** One for each item of a map, an object or a named tuple. */
  keys?: string[];
}

export type Value = Leaf | Branch;

/** Deeper text is shown as text, so that it cannot exhaust the stack. */
const MAX_DEPTH = 1000;
const COMPOSITE = /^(?:Array|Tuple|Map|Nested|QBit|JSON|Object|Point|Ring|(?:Multi)?(?:LineString|Polygon))$/;
const OPEN_ENDED = /^(?:Variant|Dynamic|Geometry)$/;
const BRACKETS: Record<string, [Branch['kind'], string]> = {
  '[': ['array', ']'],
  '(': ['tuple', ')'],
  '{': ['map', '}'],
};
const BARE = /[-+]?(?:\d[\d.]*(?:e[-+]?\d+)?|inf|nan)|true|false|null/iy;

function memberType(type: DataType | undefined, kind: Branch['kind'], index: number): DataType | undefined {
  if (!type || !COMPOSITE.test(type.family) || type.family === 'JSON') return undefined;
  if (type.family === 'Nested') return { ...type, family: 'Tuple', text: type.text.replace('Nested', 'Tuple') };
  return type.members[kind === 'tuple' ? index : kind === 'map' ? 1 : 0]?.type;
}

class LiteralReader {
  private at = 0;

  constructor(private readonly text: string) {}

  /** Undefined unless all of the text is one literal. */
  whole(type: DataType | undefined): Value | undefined {
    const value = this.value(type, 0);
    return this.at === this.text.length ? value : undefined;
  }

  private value(type: DataType | undefined, depth: number): Value | undefined {
    const first = this.text[this.at] ?? '';
    if (first === "'" || first === '"') return this.quoted(type, first);
    if (BRACKETS[first]) return depth < MAX_DEPTH ? this.branch(type, BRACKETS[first], depth) : undefined;
    BARE.lastIndex = this.at;
    const text = BARE.exec(this.text)?.[0];
    if (!text) return undefined;
    this.at += text.length;
    return { kind: 'leaf', text, type, value: text === 'NULL' || text === 'null' ? null : text, isQuoted: false };
  }

  private quoted(type: DataType | undefined, quote: string): Value | undefined {
    const start = this.at++;
    while (this.at < this.text.length && this.text[this.at] !== quote) this.at += this.text[this.at] === '\\' ? 2 : 1;
    if (this.at++ >= this.text.length) return undefined;
    const text = this.text.slice(start, this.at);
    const value = quote === "'" ? unescapeTsv(text.slice(1, -1)) : unquoteJson(text);
    if (value === undefined) return undefined;
    // Inside another value, JSON is written as a string: SELECT ['{"a":1}'::JSON]
    const json = type && unwrapType(type).family === 'JSON' ? new LiteralReader(value).whole(type) : undefined;
    return json ?? { kind: 'leaf', text, type, value, isQuoted: true };
  }

  private branch(
    type: DataType | undefined,
    [kind, closer]: [Branch['kind'], string],
    depth: number,
  ): Value | undefined {
    const start = this.at++;
    const base = type && unwrapType(type);
    const isObject = kind === 'map' && (base?.family === 'JSON' || this.text[this.at] === '"');
    const items: Value[] = [];
    const keys: string[] = [];
    while (!this.take(closer)) {
      if (items.length > 0 && !this.take(',')) return undefined;
      if (kind === 'map') {
        const key = this.value(undefined, depth + 1);
        if (!key || !this.take(':')) return undefined;
        keys.push(key.kind === 'leaf' ? (key.value ?? key.text) : key.text);
      }
      const item = this.value(memberType(base, kind, items.length), depth + 1);
      if (!item) return undefined;
      items.push(item);
    }
    const names = kind === 'tuple' && base?.family === 'Tuple' ? base.members.flatMap(({ name }) => name ?? []) : [];
    const text = this.text.slice(start, this.at);
    return {
      kind: isObject ? 'object' : kind,
      text,
      type,
      items,
      keys: kind === 'map' ? keys : names.length > 0 ? names : undefined,
    };
  }

  private take(character: string): boolean {
    if (this.text[this.at] !== character) return false;
    this.at++;
    return true;
  }
}

function unquoteJson(text: string): string | undefined {
  try {
    return JSON.parse(text) as string;
  } catch {
    return undefined;
  }
}

function mayBranch(type: DataType): boolean {
  const { family, members } = unwrapType(type);
  if (family === 'Variant') return members.some((member) => mayBranch(member.type));
  return COMPOSITE.test(family) || OPEN_ENDED.test(family);
}

/**
 * `text` is a cell's, with `null` for NULL. Text that is no literal of its type becomes one leaf. The engine does not
 * say which type a Variant or Dynamic value has, so there a string that reads as an array is taken for one.
 */
export function parseValue(text: string | null, type: DataType | string): Value {
  const parsed = typeof type === 'string' ? parseType(type) : type;
  const tree = text !== null && /^[[({]/.test(text) && mayBranch(parsed) && new LiteralReader(text).whole(parsed);
  return tree || { kind: 'leaf', text: text ?? 'NULL', type: parsed, value: text, isQuoted: false };
}
