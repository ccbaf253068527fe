/** ClickHouse's TabSeparated text: https://clickhouse.com/docs/interfaces/formats/TabSeparated */

export const TABLE_FORMAT = 'TabSeparatedWithNamesAndTypes';
/** The names, then the types. */
export const HEADER_LINES = 2;
export const NULL_FIELD = '\\N';
/** A finite number, as the engine writes one. */
export const PLAIN_NUMBER = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/;

const ESCAPED: Record<string, string> = { '\b': 'b', '\f': 'f', '\n': 'n', '\r': 'r', '\t': 't', '\0': '0' };
const UNESCAPED = new Map(Object.entries(ESCAPED).map(([character, letter]) => [letter, character]));

export interface TsvTable {
  names: string[];
  types: string[];
  rows: (string | null)[][];
}

/** A string as one field, which is also the form that a query parameter takes. */
export function escapeTsv(text: string): string {
  return text.replace(/[\\'\b\f\n\r\t\0]/g, (character) => `\\${ESCAPED[character] ?? character}`);
}

/** Undoes the escapes that ClickHouse writes, in a field or between the quotes of a literal. */
export function unescapeTsv(field: string): string {
  return field.replace(/\\(.)/gs, (_, letter: string) => UNESCAPED.get(letter) ?? letter);
}

/**
 * The value that a field stands for. Arrays, tuples and maps are written as SQL literals, with no second layer of
 * escapes. The type cannot tell which form a Dynamic or Variant field has, but the first quote can: a string escapes it.
 */
export function parseField(field: string): string | null {
  if (!field.includes('\\')) return field;
  if (field === NULL_FIELD) return null;
  const quote = field.indexOf("'");
  return quote > 0 && field[quote - 1] !== '\\' ? field : unescapeTsv(field);
}

/** Reads a whole, small answer. Users' results go through `readResult`, which decodes only what is asked for. */
export function parseTsv(text: string): TsvTable {
  const [nameFields = [], typeFields = [], ...lines] = text
    .split('\n')
    .slice(0, text === '' || text.endsWith('\n') ? -1 : undefined)
    .map((line) => line.split('\t'));
  const rows = lines.map((fields) => fields.map(parseField));
  return { names: nameFields.map(unescapeTsv), types: typeFields.map(unescapeTsv), rows };
}
