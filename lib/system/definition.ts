/** What only a CREATE statement tells: its TTL rules, and what a view reads and writes. */
import { readStructure, readTableName } from '@/lib/sql/scope/structure';
import { readTerms, splitList } from '@/lib/sql/scope/terms';
import { readTtlRules, type TtlRule } from './ttl';

export interface TableRef {
  database: string;
  name: string;
}

export interface Definition {
  ttl: TtlRule[];
  hasIndexes: boolean;
  hasProjections: boolean;
}

/** `sql` is as the server writes it, with keywords in capitals. */
export function readDefinition(sql: string): Definition {
  const { rows, columns } = readTtlRules(sql);
  const elements = splitList(readTerms(sql).find(({ key }) => key === '(')?.children ?? []);
  const declares = (word: string): boolean =>
    elements.some(([first]) => first!.kind === 'word' && first!.text === word);
  return {
    ttl: [...rows, ...columns],
    hasIndexes: declares('INDEX'),
    hasProjections: declares('PROJECTION'),
  };
}

/** The tables in a view's FROM and JOIN clauses, and the one named by its TO. */
export function readViewLinks(sql: string, database: string): { sources: TableRef[]; target?: TableRef } {
  const { terms, selects } = readStructure(sql);
  const ctes = selects.flatMap((select) => select.ctes.map(({ name }) => name.text));
  const sources = new Map<string, TableRef>();
  for (const source of selects.flatMap((select) => select.sources)) {
    if (source.kind !== 'table' || (!source.database && ctes.includes(source.table.text))) continue;
    const table = { database: source.database?.text ?? database, name: source.table.text };
    sources.set(JSON.stringify(table), table);
  }
  const at = terms.findIndex(({ key, text }) => key === text && ['TO', '(', 'ENGINE', 'AS'].includes(key));
  const to = terms[at]?.key === 'TO' && terms[at + 1]?.key !== 'INNER' ? readTableName(terms, at + 1) : undefined;
  return {
    sources: [...sources.values()],
    target: to && { database: to.database?.text ?? database, name: to.table.text },
  };
}
