/** ClickHouse's TabSeparated text: https://clickhouse.com/docs/interfaces/formats/TabSeparated */

export const TABLE_FORMAT = 'TabSeparatedWithNamesAndTypes';
export const NULL_FIELD = '\\N';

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

/** Arrays, tuples and maps are written as SQL literals, with no second layer of escapes to undo. */
export function isWrittenAsLiteral(type: string): boolean {
  return /^(?:Nullable\(|SimpleAggregateFunction\(\w+(?:\([^)]*\))?, )*(?:Array|Tuple|Map|Nested)\(/.test(type);
}

/** Reads a whole, small answer. Users' results go through `readResult`, which decodes only what is asked for. */
export function parseTsv(text: string): TsvTable {
  const [nameFields = [], typeFields = [], ...lines] = text
    .split('\n')
    .slice(0, text === '' || text.endsWith('\n') ? -1 : undefined)
    .map((line) => line.split('\t'));
  const types = typeFields.map(unescapeTsv);
  const literal = types.map(isWrittenAsLiteral);
  const rows = lines.map((fields) =>
    fields.map((field, column) => (field === NULL_FIELD ? null : literal[column] ? field : unescapeTsv(field))),
  );
  return { names: nameFields.map(unescapeTsv), types, rows };
}
