/** Skip indexes that could serve a read's filter, and the DDL for one. */
import { quoteIdentifier } from '@/lib/sql/quote';
import type { TableFacts } from '../table-facts';
import { columnsIn, listItems, type Condition, type Test } from './conditions';

/** Each field is the text that goes into the DDL. */
export interface IndexCandidate {
  expression: string;
  type: string;
  granularity: string;
}

/** Each candidate is built over the table's data to try it. */
const MAX_CANDIDATES = 6;
const MAX_NAME_LENGTH = 48;

export const INDEX_TYPES = {
  minmax: 'minmax',
  set: 'set(100)',
  bloom: 'bloom_filter(0.01)',
  token: 'tokenbf_v1(32768, 3, 0)',
  ngram: 'ngrambf_v1(3, 32768, 3, 0)',
} as const;

export function hasFewValues(type: string): boolean {
  return /^(?:Nullable\()?(?:LowCardinality|Enum|Bool|U?Int8\b)/.test(type);
}

export function proposeIndexes(conditions: Condition[], facts?: TableFacts): IndexCandidate[] {
  const typeOf = (name?: string) => facts?.columns.find((column) => column.name === name)?.type;
  const exists = ({ expression, type }: IndexCandidate) =>
    facts?.indexes.some(
      (index) => listItems(index.expression).join(', ') === expression && index.type === familyOfType(type),
    );
  const candidates = conditions
    .flatMap((condition) => condition.branches ?? condition)
    .flatMap(({ test }) => test ?? [])
    .filter(({ subject }) => !facts?.columns.length || columnsIn(subject).every(typeOf))
    // The primary key already does what an index on its first column could.
    .filter(
      ({ subject, kind }) =>
        kind === 'substring' || kind === 'token' || subject !== listItems(facts?.primaryKey ?? '')[0],
    )
    .flatMap((test) =>
      typesFor(test, typeOf(test.column)).map((type) => ({ expression: test.subject, type, granularity: '1' })),
    )
    .filter((candidate) => !exists(candidate));
  const distinct = new Map(candidates.map((candidate) => [`${candidate.expression} ${candidate.type}`, candidate]));
  return [...distinct.values()].slice(0, MAX_CANDIDATES);
}

function typesFor({ kind }: Test, columnType = ''): string[] {
  const { minmax, set, bloom, token, ngram } = INDEX_TYPES;
  // The text filters refuse Nullable columns, and bloom_filter refuses decimals.
  const text = (types: string[]) => (columnType.includes('Nullable') ? [] : types);
  switch (kind) {
    case 'equals':
      if (hasFewValues(columnType)) return [set];
      return /Decimal|DateTime64/.test(columnType) ? [minmax] : [minmax, bloom];
    case 'range':
      return [minmax];
    case 'prefix':
      return [minmax, ...text([ngram])];
    case 'substring':
      return text([ngram]);
    case 'token':
      return text([token]);
    case 'element':
      return [bloom];
  }
}

/** What follows an index's name in DDL, after the table where there is one. */
export function indexDefinition({ expression, type, granularity }: IndexCandidate): string {
  return `(${expression.trim()}) TYPE ${type.trim()} GRANULARITY ${granularity.trim()}`;
}

/** Adds the index, under a name that the table does not have yet, and builds it for the parts that exist. */
export function indexDdl(candidate: IndexCandidate, facts: TableFacts): string {
  const words = [...columnsIn(candidate.expression), familyOfType(candidate.type)];
  const stem = words.join('_').replace(/\W+/g, '_').slice(0, MAX_NAME_LENGTH);
  let free = stem;
  for (let number = 2; facts.indexes.some(({ name }) => name === free); number++) free = `${stem}_${number}`;
  const name = quoteIdentifier(free);
  return `ALTER TABLE ${facts.sqlName}
  ADD INDEX ${name} ${indexDefinition(candidate)};
ALTER TABLE ${facts.sqlName}
  MATERIALIZE INDEX ${name};`;
}

/** "set" for `set(100)`. */
function familyOfType(type: string): string {
  return type.split('(')[0]!.trim();
}
