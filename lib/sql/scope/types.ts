/** Reads type names and column declarations, and tells the type of the expressions whose type is evident. */
import { isName, rangeOf, readTerms, splitList, type Term } from './terms';

export interface ColumnDefinition {
  name: string;
  type?: string;
  comment?: string;
}

const NOT_COLUMNS = new Set(['INDEX', 'PROJECTION', 'CONSTRAINT', 'PRIMARY', 'FOREIGN']);
const NOT_TYPES = new Set(['DEFAULT', 'MATERIALIZED', 'ALIAS', 'EPHEMERAL', 'COMMENT', 'CODEC']);
const WRAPPERS = new Set(['NULLABLE', 'LOWCARDINALITY']);

/** The type that begins at `at`, as written in `sql`. */
function typeAt(sql: string, terms: readonly Term[], at: number): string | undefined {
  if (terms[at]?.kind !== 'word' || NOT_TYPES.has(terms[at].key)) return undefined;
  const { start, end } = rangeOf(terms.slice(at, at + (terms[at + 1]?.key === '(' ? 2 : 1)));
  return sql.slice(start, end);
}

/** The columns of `a UInt8, n Nested(x String)`, with a Nested flattened as the engine does. */
export function readColumns(sql: string, terms: readonly Term[] = readTerms(sql)): ColumnDefinition[] {
  return splitList(terms).flatMap((run) => {
    const [name, type, parameters] = run as [Term, Term?, Term?];
    if (!isName(name) || (NOT_COLUMNS.has(name.key) && run.length > 3)) return [];
    if (name.key === 'PRIMARY' || (name.key === 'PROJECTION' && parameters)) return [];
    if (type?.key !== 'NESTED' || !parameters?.children) return [{ name: name.text, type: typeAt(sql, run, 1) }];
    return readColumns(sql, parameters.children).map((it) => ({
      name: `${name.text}.${it.name}`,
      type: it.type && `Array(${it.type})`,
    }));
  });
}

function unwrap(type: string): { family: string; parameters: Term[] } {
  let terms = readTerms(type);
  while (WRAPPERS.has(terms[0]?.key ?? '') && terms[1]?.children) terms = terms[1].children;
  return { family: terms[0]?.key ?? '', parameters: terms[1]?.children ?? [] };
}

/** `T` of `Array(T)`. */
export function elementType(type: string | undefined): string | undefined {
  return type && /^Array\((.*)\)$/s.exec(type)?.[1];
}

/** What may follow a dot after a value of this type: a named tuple's elements, a map's keys and values. */
export function membersOf(type: string): ColumnDefinition[] {
  const { family, parameters } = unwrap(type);
  const runs = splitList(parameters);
  if (family === 'MAP')
    return runs
      .slice(0, 2)
      .map((run, at) => ({ name: at ? 'values' : 'keys', type: `Array(${typeAt(type, run, 0)})` }));
  return family === 'TUPLE' && runs.every((run) => isName(run[1])) ? readColumns(type, parameters) : [];
}

/** The labels of an Enum; none for any other type. */
export function enumValues(type: string): string[] {
  const { family, parameters } = unwrap(type);
  return family.startsWith('ENUM') ? parameters.filter((term) => term.kind === 'string').map((term) => term.text) : [];
}

function written(terms: readonly Term[]): string {
  const text = (term: Term): string =>
    term.children
      ? `(${splitList(term.children).map(written).join(', ')})`
      : term.kind === 'string'
        ? `'${term.text.replace(/['\\]/g, '\\$&')}'`
        : term.text;
  return terms.map((term, at) => (at > 0 && !term.children ? ' ' : '') + text(term)).join('');
}

/** The type of a string, a small whole number, a cast or a count. Anything else takes the engine to tell. */
export function evidentType(terms: readonly Term[]): string | undefined {
  const [first, second] = terms;
  if (terms.length === 1 && first!.kind === 'string') return 'String';
  if (terms.length === 1 && /^\d+$/.test(first!.key))
    return `UInt${[8, 16, 32].find((bits) => Number(first!.key) < 2 ** bits) ?? 64}`;
  if (second?.key === '::' && terms.length === (terms[3]?.key === '(' ? 4 : 3)) return written(terms.slice(2));
  if (terms.length !== 2 || second!.key !== '(') return undefined;
  if (first!.key === 'COUNT') return 'UInt64';
  if (first!.key !== 'CAST') return undefined;
  const inner = second!.children!;
  if (inner.at(-2)?.key === ',') return inner.at(-1)!.kind === 'string' ? inner.at(-1)!.text : undefined;
  const at = inner.findLastIndex((term) => term.key === 'AS');
  return (at > 0 && written(inner.slice(at + 1))) || undefined;
}
