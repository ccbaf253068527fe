/** Points a SELECT's `system.processes` at the endpoint's own view of it. */
import { nameOf, type Statement } from '@/lib/engine/chdb/statement';

/** What may follow a table that has no alias. */
const AFTER_TABLE = new Set(
  `WHERE PREWHERE GROUP HAVING WINDOW QUALIFY ORDER LIMIT OFFSET SETTINGS FORMAT UNION EXCEPT INTERSECT SELECT ON USING
   JOIN INNER LEFT RIGHT FULL CROSS ANY ALL ASOF SEMI ANTI GLOBAL ARRAY PASTE , )`.split(/\s+/),
);

/** The indexes of the terms at which `FROM system.processes` or `JOIN system.processes` names the table. */
export function findProcessesTables({ sql, terms }: Statement): number[] {
  return terms.flatMap((term, at) => {
    const isTable =
      /^(FROM|JOIN)$/.test(terms[at - 1]?.text ?? '') &&
      nameOf(sql, term) === 'system' &&
      terms[at + 1]?.text === '.' &&
      nameOf(sql, terms[at + 2]) === 'processes';
    return isTable ? [at] : [];
  });
}

export function withProcessesView(statement: Statement, view: string): string {
  const { terms } = statement;
  return findProcessesTables(statement).reduceRight((sql, at) => {
    const next = terms[at + 3];
    const alias = !next || AFTER_TABLE.has(next.text) ? ' AS processes' : '';
    return sql.slice(0, terms[at]!.start) + view + alias + sql.slice(terms[at + 2]!.end);
  }, statement.sql);
}
