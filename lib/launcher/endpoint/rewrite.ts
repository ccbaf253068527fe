/** The two changes that the endpoint makes to a SELECT before the engine sees it. */
import { quoteString } from '@/lib/sql/quote';
import { nameOf, type Statement } from './statement';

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

/**
 * The SELECT with its result sent to `path`, in each way that may parse. INTO OUTFILE goes before FORMAT and after the
 * query's own SETTINGS, but before those of `(SELECT 1) SETTINGS ...`.
 */
export function withOutfile({ sql, terms, format }: Statement, path: string): string[] {
  const settings = terms.findLast((term) => term.text === 'SETTINGS' && term.depth === 0);
  const places = [format?.start ?? terms.at(-1)!.end, ...(settings ? [settings.start] : [])];
  // APPEND writes in place, where TRUNCATE would put a new file in the pipe's stead.
  return places.map((at) => `${sql.slice(0, at)} INTO OUTFILE ${quoteString(path)} APPEND ${sql.slice(at)}`);
}
