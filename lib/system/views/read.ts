/** Reads a section in the newest form of its SQL that the server takes. */
import type { Engine } from '@/lib/engine/engine';
import { ERROR_CODE, QueryError } from '@/lib/engine/errors';
import { randomId } from '@/lib/id';
import { HOST_COLUMN, HOST_FIELD, systemSource } from '../cluster';
import { explainProblem, missingTable, type Problem } from '../problems';
import { selectTyped, type Rows } from '../rows';
import { VIEW_QUERY_PREFIX, type Scope, type Section } from './model';

export type Source = Pick<Section, 'table' | 'sql' | 'oneServer' | 'derive'>;

export interface Reading {
  /** The form that answered. */
  sql: string;
  data: Rows;
  /** When the answer came, on a clock that only goes forward. */
  atMs: number;
}

/** What asking again will not change. */
export interface Refusal {
  problem: Problem;
}

export function sqlForms({ table, sql, oneServer }: Source, scope: Scope): string[] {
  const cluster = oneServer ? undefined : scope.cluster;
  return sql({
    from: systemSource(table, cluster),
    host: cluster === undefined ? '' : `${HOST_FIELD}, `,
    byHost: cluster === undefined ? '' : `${HOST_COLUMN}, `,
    windowSeconds: scope.windowSeconds,
  });
}

export function selectForView(engine: Pick<Engine, 'execute'>, sql: string, signal?: AbortSignal): Promise<Rows> {
  return selectTyped(engine, { sql, signal, queryId: VIEW_QUERY_PREFIX + randomId() });
}

/**
 * Starts at the form `knownSql`, if that is one, so that polling does not fill the server's log with failures.
 * Rejects when the cause may pass, as with a lost connection.
 */
export async function readSection(
  engine: Pick<Engine, 'execute'>,
  source: Source,
  scope: Scope,
  { signal, knownSql = '' }: { signal?: AbortSignal; knownSql?: string } = {},
): Promise<Reading | Refusal> {
  const forms = sqlForms(source, scope);
  let problem = missingTable(source.table);
  for (const sql of forms.slice(Math.max(0, forms.indexOf(knownSql)))) {
    try {
      const answer = await selectForView(engine, sql, signal);
      return { sql, data: source.derive?.(answer) ?? answer, atMs: performance.now() };
    } catch (error) {
      problem = explainProblem(error);
      // A server that does not know the statement is older than the table that goes with it.
      if (error instanceof QueryError && error.code === ERROR_CODE.syntaxError)
        problem = { ...missingTable(source.table), detail: error.message };
      else if (['table', 'grant', 'keeper', 'disabled'].includes(problem.kind)) break;
      else if (problem.kind !== 'column') throw error;
    }
  }
  return { problem };
}
