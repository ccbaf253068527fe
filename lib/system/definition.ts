/** What only a CREATE statement tells: its TTL rules, and what a view reads and writes. */
import { readStructure, readTableName } from '@/lib/sql/scope/structure';
import { rangeOf, readTerms, splitList, type Term } from '@/lib/sql/scope/terms';

export interface TableRef {
  database: string;
  name: string;
}

export interface Definition {
  /** A rule without a column is for whole rows. */
  ttl: { column?: string; rule: string }[];
  hasIndexes: boolean;
  hasProjections: boolean;
}

const AFTER_TTL = ['SETTINGS', 'COMMENT', 'AS'];

/** The terms of the TTL clause. As a name, `ttl` is quoted or in lower case. */
function ttlTerms(terms: Term[]): Term[] {
  const at = terms.findIndex(
    ({ kind, text }, index) => kind === 'word' && text === 'TTL' && terms[index - 1]?.key !== '.',
  );
  if (at < 0) return [];
  const end = terms.findIndex(({ kind, text }, index) => index > at && kind === 'word' && AFTER_TTL.includes(text));
  return terms.slice(at + 1, end < 0 ? undefined : end);
}

/** `GROUP BY a, b SET x = 1, y = 2` has commas of its own; the next rule shows by its interval. */
function splitRules(terms: Term[]): Term[][] {
  const rules: Term[][] = [];
  for (const run of splitList(terms)) {
    const continues =
      rules.at(-1)?.some(({ key }) => key === 'GROUP') && !run.some(({ key }) => key.startsWith('TOINTERVAL'));
    if (continues) rules.at(-1)!.push(...run);
    else rules.push(run);
  }
  return rules;
}

/** `sql` is as the server writes it, with keywords in capitals. */
export function readDefinition(sql: string): Definition {
  const terms = readTerms(sql);
  const elements = splitList(terms.find(({ key }) => key === '(')?.children ?? []);
  const textOf = (run: Term[]): string => sql.slice(rangeOf(run).start, rangeOf(run).end);
  const declares = (word: string): boolean =>
    elements.some(([first]) => first!.kind === 'word' && first!.text === word);
  return {
    ttl: [
      ...splitRules(ttlTerms(terms)).map((run) => ({ rule: textOf(run) })),
      ...elements.flatMap((element) => {
        const run = ttlTerms(element);
        return run.length > 0 ? [{ column: element[0]!.text, rule: textOf(run) }] : [];
      }),
    ],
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
