import { quoteString } from '@/lib/sql/quote';
import type { Connection } from '../engine/connection';
import { queryError } from '../errors';
import type { Run, Runs } from './runs';
import type { Statement, Term } from '@/lib/engine/chdb/statement';

const MODES = new Set(['SYNC', 'ASYNC', 'TEST']);
const COLUMNS = 'kill_status String, query_id String, user String, query String';

async function matchingIds(sql: string, condition: Term[], connection: Connection, view: string): Promise<string[]> {
  // The usual form needs no engine, and so also finds a query that has not reached it yet.
  const plainId = /^QUERY_ID = '([^'\\]*)'$/.exec(condition.map((term) => term.text).join(' '))?.[1];
  if (plainId !== undefined) return [plainId];
  const where = sql.slice(condition[0]!.start, condition.at(-1)!.end);
  return (await connection.rows<[string]>(`SELECT query_id FROM ${view} WHERE ${where}`)).flat();
}

/**
 * Carries out a KILL QUERY, and returns a SELECT that gives its answer.
 * The engine cannot do it: it knows other query ids, and its SYNC mode hangs.
 */
export async function killQueries(statement: Statement, own: Run, connection: Connection, runs: Runs): Promise<string> {
  const { sql, format } = statement;
  const terms = statement.terms.filter((term) => term.start < (format?.start ?? Infinity));
  const mode = MODES.has(terms.at(-1)!.text) ? terms.pop()!.text : 'ASYNC';
  if (terms[2]?.text !== 'WHERE' || terms.length < 4) {
    throw queryError('SYNTAX_ERROR', 'Syntax error: expected KILL QUERY WHERE <condition> [SYNC|ASYNC|TEST]');
  }

  const ids = await matchingIds(sql, terms.slice(3), connection, runs.processesView({ run: own, connection }));
  const targets = ids.flatMap((id) => runs.find(id) ?? []).filter((run) => run !== own);
  if (mode !== 'TEST') for (const run of targets) run.cancel();
  if (mode === 'SYNC') await Promise.all(targets.map((run) => run.ended));

  const status = mode === 'SYNC' ? 'finished' : mode === 'TEST' ? 'unknown_status' : 'waiting';
  const rows = targets.map((run) => [status, run.queryId, 'default', run.sql.slice(0, 1000)].map(quoteString));
  const source = rows.length
    ? `values('${COLUMNS}', ${rows.map((row) => `(${row.join(', ')})`).join(', ')})`
    : `values('${COLUMNS}', ('', '', '', '')) WHERE 0`;
  return `SELECT * FROM ${source} ${format ? sql.slice(format.start) : ''}`;
}
