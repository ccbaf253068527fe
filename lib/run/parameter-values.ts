/** Between what a user types into a parameter's field and the escaped text that the engine reads. */
import { escapeTsv, NULL_FIELD, unescapeTsv } from '@/lib/result/tsv';
import { baseType, isString } from '@/lib/result/types';
import { tokenize } from '@/lib/sql/lexer';

const EXAMPLES: [RegExp, string][] = [
  [/^DateTime/, '2025-03-01 12:00:00'],
  [/^Date/, '2025-03-01'],
  [/^U?Int/, '42'],
  [/^(B?Float|Decimal)/, '1.5'],
  [/^Array\((LowCardinality\()?(String|Date|UUID|Enum)/, "['a', 'b']"],
  [/^Array/, '[1, 2]'],
  [/^Map/, "{'key': 1}"],
  [/^Tuple/, "(1, 'a')"],
  [/^Identifier/, 'name'],
];

/** Text is taken as typed. Arrays, tuples and maps are literals, with escapes of their own. */
function takesText(type: string): boolean {
  return isString(type) || baseType(type).startsWith('Enum');
}

export function takesNull(type: string): boolean {
  return /^(LowCardinality\()?Nullable\(/.test(type);
}

/** Undefined leaves the parameter unset: only text can be empty. */
export function toParameterValue(typed: string, type: string): string | undefined {
  if (takesText(type)) return escapeTsv(typed);
  return typed === '' ? undefined : typed;
}

export function fromParameterValue(value: string | undefined, type: string): string {
  if (value === undefined || (value === NULL_FIELD && takesNull(type))) return '';
  return takesText(type) ? unescapeTsv(value) : value;
}

/** The values of an Enum or a Bool; undefined for the other types. */
export function choicesOf(type: string): string[] | undefined {
  if (baseType(type) === 'Bool') return ['true', 'false'];
  if (!baseType(type).startsWith('Enum')) return undefined;
  return tokenize(type)
    .filter(({ kind }) => kind === 'string')
    .map(({ start, end }) => unescapeTsv(type.slice(start + 1, end - 1).replaceAll("''", "\\'")));
}

/** How a value of `type` is written, where that is not plain. */
export function exampleOf(type: string): string | undefined {
  return EXAMPLES.find(([pattern]) => pattern.test(baseType(type)))?.[1];
}
