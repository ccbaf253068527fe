/** No system table lists TTL rules, so they are read from the CREATE statement, as the server formats it. */
import { isTrivia, tokenize } from '@/lib/sql/lexer';
import type { Rows } from '../rows';

export interface TtlRule {
  /** "rows", or "column x". */
  applies_to: string;
  when: string;
  action: string;
}

interface Word {
  text: string;
  start: number;
  end: number;
  depth: number;
}

const ACTIONS = ['TO', 'DELETE', 'WHERE', 'RECOMPRESS', 'GROUP'];
const CLAUSES_AFTER = ['SETTINGS', 'COMMENT'];

function readWords(sql: string): Word[] {
  let depth = 0;
  return tokenize(sql)
    .filter((token) => !isTrivia(token))
    .map(({ start, end }) => {
      const text = sql.slice(start, end);
      if (text === ')' || text === ']') depth--;
      return { text, start, end, depth: text === '(' || text === '[' ? depth++ : depth };
    });
}

export function ttlRules(createSql: string): TtlRule[] {
  const words = readWords(createSql);
  const textOf = (from: number, to: number): string => createSql.slice(words[from]?.start, words[to - 1]?.end);
  /** Where the next of `stops` is at `depth`, or where that depth ends. */
  const next = (from: number, depth: number, stops: string[]): number => {
    const found = words.findIndex(
      (word, at) => at >= from && (word.depth < depth || (word.depth === depth && stops.includes(word.text))),
    );
    return found < 0 ? words.length : found;
  };

  const rules: TtlRule[] = [];
  const engineAt = next(0, 0, ['ENGINE']);
  for (let at = next(0, 0, ['(']) + 1; at < engineAt; at = next(at, 1, [',']) + 1) {
    const ttlAt = next(at, 1, ['TTL', ',']);
    if (words[ttlAt]?.text !== 'TTL') continue;
    const when = textOf(ttlAt + 1, next(ttlAt, 1, [',', ...CLAUSES_AFTER]));
    rules.push({ applies_to: `column ${words[at]!.text.replace(/^`|`$/g, '')}`, when, action: 'reset to its default' });
  }

  const clauseEnd = next(engineAt, 0, CLAUSES_AFTER);
  for (let at = next(engineAt, 0, ['TTL']) + 1; at < clauseEnd;) {
    const actionAt = Math.min(next(at, 0, [',', ...ACTIONS]), clauseEnd);
    // The keys and assignments of a GROUP BY have commas of their own.
    const end = words[actionAt]?.text === 'GROUP' ? clauseEnd : Math.min(next(at, 0, [',']), clauseEnd);
    const action = actionAt === end ? 'DELETE' : textOf(actionAt, end).replace(/^WHERE/, 'DELETE WHERE');
    rules.push({ applies_to: 'rows', when: textOf(at, actionAt), action });
    at = end + 1;
  }
  return rules;
}

/** A row for each rule, in place of each row's `create_table_query`. */
export function ttlRows({ columns, rows }: Rows): Rows {
  const added = ['applies_to', 'when', 'action'].map((name) => ({ name, type: 'String' }));
  return {
    columns: [...columns.filter(({ name }) => name !== 'create_table_query'), ...added],
    rows: rows.flatMap(({ create_table_query: sql, ...table }) =>
      ttlRules(sql ?? '').map((rule) => ({ ...table, ...rule })),
    ),
  };
}
