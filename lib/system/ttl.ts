/** No system table lists TTL rules, so they are read from the CREATE statement, as the server formats it. */
import { rangeOf, readTerms, splitList, type Term } from '@/lib/sql/scope/terms';
import type { Rows } from './rows';

export interface TtlRule {
  /** A rule without a column is for whole rows. */
  column?: string;
  /** The whole rule, as written. */
  rule: string;
  /** The expression for the moment at which it applies. */
  when: string;
  /** The rest of the rule. Empty for the default, which deletes the row or resets the column. */
  action: string;
}

const ACTIONS = ['TO', 'DELETE', 'WHERE', 'RECOMPRESS', 'GROUP'];
const AFTER_TTL = ['SETTINGS', 'COMMENT', 'AS'];

/** The server writes keywords in capitals. As a name, `ttl` is quoted or in lower case. */
function findKeyword(terms: Term[], keywords: string[]): number {
  const at = terms.findIndex(
    ({ kind, text }, index) => kind === 'word' && keywords.includes(text) && terms[index - 1]?.key !== '.',
  );
  return at < 0 ? terms.length : at;
}

function ttlClause(terms: Term[]): Term[] {
  const rest = terms.slice(findKeyword(terms, ['TTL']) + 1);
  return rest.slice(0, findKeyword(rest, AFTER_TTL));
}

/** `GROUP BY a, b SET x = 1, y = 2` has commas of its own. Its keys run up to SET, and each assignment has an `=`. */
function splitRules(terms: Term[]): Term[][] {
  const rules: Term[][] = [];
  for (const run of splitList(terms)) {
    const last = rules.at(-1) ?? [];
    const has = (keyword: string): boolean => findKeyword(last, [keyword]) < last.length;
    if (has('GROUP') && (!has('SET') || run[1]?.key === '=')) last.push(...run);
    else rules.push(run);
  }
  return rules;
}

export function readTtlRules(sql: string): { rows: TtlRule[]; columns: TtlRule[] } {
  const terms = readTerms(sql);
  const textOf = (run: Term[]): string => (run.length > 0 ? sql.slice(rangeOf(run).start, rangeOf(run).end) : '');
  const readRule = (run: Term[]): TtlRule => {
    const actionAt = findKeyword(run, ACTIONS);
    return { rule: textOf(run), when: textOf(run.slice(0, actionAt)), action: textOf(run.slice(actionAt)) };
  };
  return {
    rows: splitRules(ttlClause(terms)).map(readRule),
    columns: splitList(terms.find(({ key }) => key === '(')?.children ?? []).flatMap((element) => {
      const run = ttlClause(element);
      return run.length > 0 ? [{ column: element[0]!.text, ...readRule(run) }] : [];
    }),
  };
}

function cellsOf({ column, when, action }: TtlRule): Record<string, string> {
  if (column !== undefined) return { applies_to: `column ${column}`, when, action: 'reset to its default' };
  return { applies_to: 'rows', when, action: action.replace(/^WHERE/, 'DELETE WHERE') || 'DELETE' };
}

/** A row for each rule, in place of each row's `create_table_query`. */
export function ttlRows({ columns, rows }: Rows): Rows {
  const added = ['applies_to', 'when', 'action'].map((name) => ({ name, type: 'String' }));
  return {
    columns: [...columns.filter(({ name }) => name !== 'create_table_query'), ...added],
    rows: rows.flatMap(({ create_table_query: sql, ...table }) => {
      const rules = readTtlRules(sql ?? '');
      return [...rules.columns, ...rules.rows].map((rule) => ({ ...table, ...cellsOf(rule) }));
    }),
  };
}
