/** From an example as the docs print it to a script that stands alone. */
import { wordsOf } from '@/lib/reference/example-safety';
import type { Example } from '@/lib/reference/model';
import { classify } from '@/lib/sql/classify';
import { STATEMENT_VERBS } from '@/lib/sql/keywords';
import { splitStatements } from '@/lib/sql/statements';

const CREATED =
  /^CREATE (?:OR REPLACE )?(?:TEMPORARY )?(?:TABLE|VIEW|DICTIONARY) (?:IF NOT EXISTS )?(?:(\w+) \. )?(\w+)/i;

function createdBy(script: string): { database?: string; name: string }[] {
  return splitStatements(script).flatMap(({ sql }) => {
    const [, database, name] = CREATED.exec(wordsOf(sql).join(' ')) ?? [];
    return name ? [{ database, name }] : [];
  });
}

/** The engine would read the query as more rows. */
const QUERY_AFTER_ROWS = /^(INSERT INTO .*\b(?:FORMAT JSON\w+|VALUES) .*[})]);?\n+(?=SELECT )/gm;

/** Some examples are a bare call, end in a terminal's \G, or make their tables in a database of their own choosing. */
function repair(query: string): string {
  const called = /^(\w+)\(/.exec(query)?.[1];
  let sql = called && !STATEMENT_VERBS.has(called.toUpperCase()) ? `SELECT ${query}` : query;
  sql = sql.replace(/\s*\\G;?$/gm, ';').replace(QUERY_AFTER_ROWS, '$1;\n\n');
  for (const { database, name } of createdBy(sql)) if (database) sql = sql.replaceAll(`${database}.${name}`, name);
  return sql;
}

/** `example`, after the set-up of the latest of `earlier` that creates a table which it names and does not create. */
export function prepareExample(example: Example, earlier: Example[]): string {
  const sql = repair(example.query);
  const own = new Set(createdBy(sql).map(({ name }) => name));
  const named = new Set(sql.match(/(?<=(?:FROM|JOIN|INTO|TABLE)\s+['`]?|(?:dict|join)\w+\(\s*'?)\w+/gi));
  const at = earlier.findLastIndex(({ query }) =>
    createdBy(query).some(({ name }) => named.has(name) && !own.has(name)),
  );
  if (at < 0) return sql;
  const setup = splitStatements(prepareExample(earlier[at]!, earlier.slice(0, at)))
    .filter((statement) => !classify(statement.sql).isQuery && classify(statement.sql).verb !== 'DROP')
    .map((statement) => `${statement.sql};`);
  return `${setup.join('\n')}\n\n${sql}`;
}
