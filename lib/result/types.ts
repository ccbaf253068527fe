/** A column's type, and what it says about how values are written. */
import { readTerms, splitList, type Term } from '@/lib/sql/scope/terms';

export interface DataType {
  /** `Array`, `DateTime64`, `JSON`. */
  family: string;
  /** The whole type, as written. */
  text: string;
  /** The types that it holds, in order. Tuples, Nested and JSON name them; geo types give those they stand for. */
  members: { name?: string; type: DataType }[];
  /** Its other arguments as written: `3`, `'UTC'`, `max_types=8`, `SKIP a.b`. */
  parameters: string[];
  enumValues?: { name: string; value?: number }[];
  /** The function with its own parameters, such as `quantiles(0.5, 0.9)`, and the version of its state. */
  aggregate?: { function: string; version?: number };
}

const WRAPPERS = new Set(['Nullable', 'LowCardinality', 'SimpleAggregateFunction']);
const NUMERIC = /^(?:U?Int\d+|B?Float\d+|Decimal\d*)$/;
const MAY_BE_BLANK = /^(?:String|Enum\d*|Variant|Dynamic|AggregateFunction)$/;
const HOLDS_TYPES =
  /^(?:Nullable|LowCardinality|Array|Map|Variant|QBit|Tuple|Nested|JSON|(?:Simple)?AggregateFunction)$/;
const GEO_MEMBERS = new Map([
  ['Point', ['Float64', 'Float64']],
  ['Ring', ['Point']],
  ['LineString', ['Point']],
  ['MultiLineString', ['LineString']],
  ['Polygon', ['Ring']],
  ['MultiPolygon', ['Polygon']],
]);

function readType(source: string, [name, group]: Term[]): DataType {
  const written = (terms: Term[]): string => source.slice(terms[0]!.start, terms.at(-1)!.end);
  const family = name?.text ?? '';
  const type: DataType = { family, text: name ? written([name, group ?? name]) : '', members: [], parameters: [] };
  const args = splitList(group?.children ?? []);
  for (const member of GEO_MEMBERS.get(family) ?? []) type.members.push({ type: parseType(member) });

  if (/^Enum\d*$/.test(family)) {
    type.enumValues = args.map(([label, , ...value]) => ({
      name: label!.text,
      value: value.length > 0 ? Number(written(value)) : undefined,
    }));
    return type;
  }
  if (family.endsWith('AggregateFunction') && args.length > 0) {
    const version = args.length > 1 && args[0]![0]!.kind === 'number' ? Number(written(args.shift()!)) : undefined;
    type.aggregate = { function: written(args.shift()!), version };
  }
  for (const arg of args) {
    const isSetting = family === 'JSON' && (arg[0]!.key === 'SKIP' || arg[1]?.key === '=');
    if (!HOLDS_TYPES.test(family) || isSetting || arg[0]!.kind === 'number') {
      type.parameters.push(written(arg));
      continue;
    }
    const typeAt = Math.max(0, arg.length - (arg.at(-1)!.children ? 2 : 1));
    const path = arg.slice(0, typeAt).map((term) => term.text);
    type.members.push({ name: typeAt > 0 ? path.join('') : undefined, type: readType(source, arg.slice(typeAt)) });
  }
  return type;
}

/** Reads a type as the engine prints it. It never fails: a family that it does not know keeps its arguments as text. */
export function parseType(text: string): DataType {
  return readType(text, readTerms(text));
}

/** The type without the wrappers that change only how it is stored, or whether it may be NULL. */
export function unwrapType(type: DataType): DataType {
  const inner = WRAPPERS.has(type.family) ? type.members[0]?.type : undefined;
  return inner ? unwrapType(inner) : type;
}

/** `unwrapType`, from text to text. */
export function baseType(type: string): string {
  return type.includes('(') ? unwrapType(parseType(type)).text : type;
}

function familyOf(type: string): string {
  return baseType(type).split('(', 1)[0]!;
}

export function isNumeric(type: string): boolean {
  return NUMERIC.test(familyOf(type));
}

/** Whether some values of the type are numbers, if not all. */
export function mayHoldNumber(type: string): boolean {
  return isNumeric(type) || /^(?:Variant|Dynamic|Interval)/.test(baseType(type));
}

export function isString(type: string): boolean {
  return /^(?:Fixed)?String$/.test(familyOf(type));
}

/** Whether a value can be written as no characters at all. */
export function mayBeBlank(type: string): boolean {
  return MAY_BE_BLANK.test(familyOf(type));
}
