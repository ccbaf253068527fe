/** Why a system table cannot be read, in words that say what to do. */
import { errorMessage, QueryError } from '@/lib/engine/errors';

export interface Problem {
  kind: 'table' | 'grant' | 'column' | 'keeper' | 'cluster' | 'disabled' | 'limit' | 'connection' | 'other';
  /** One sentence. */
  summary: string;
  remedy?: string;
  /** The engine's own words, where `summary` is ours. */
  detail?: string;
}

const KINDS: Partial<Record<Problem['kind'], number[]>> = {
  table: [60, 81, 390],
  grant: [164, 291, 497],
  column: [8, 10, 16, 46, 47],
  keeper: [225, 999],
  cluster: [279, 701],
  disabled: [344, 446],
  limit: [158, 159, 160, 241, 307, 396],
};

const NO_KEEPER = {
  kind: 'keeper',
  summary: 'This server has no Keeper that it can reach.',
  remedy:
    'Only replicated tables and ON CLUSTER need one. It is named in the <zookeeper> section of the server’s config.',
} as const;

/** `table` is a name in the `system` database. */
export function missingTable(table: string): Problem {
  if (table.startsWith('zookeeper') && !table.endsWith('_log')) return NO_KEEPER;
  return {
    kind: 'table',
    summary: `This server has no system.${table}, or this login may not see it.`,
    remedy: table.endsWith('_log')
      ? `A log appears once it is switched on with <${table}> in the server’s config and has its first entry. The embedded engine keeps no logs.`
      : 'It may need a newer ClickHouse, or a feature that is not set up here.',
  };
}

export function explainProblem(error: unknown): Problem {
  const detail = errorMessage(error);
  if (!(error instanceof QueryError)) return { kind: 'other', summary: detail };
  if (error.kind !== 'engine') return { kind: 'connection', summary: detail };
  const kind = Object.entries(KINDS).find(([, codes]) => codes.includes(error.code ?? 0))?.[0];
  const explained = explain(/no zookeeper config|zookeeper is not configured/i.test(detail) ? 'keeper' : kind, detail);
  return explained ? { ...explained, detail } : { kind: 'other', summary: detail };
}

function explain(kind: string | undefined, message: string): Problem | undefined {
  switch (kind) {
    case 'table': {
      const table = /\bsystem\.(\w+)/.exec(message)?.[1];
      if (table) return missingTable(table);
      return { kind, summary: 'There is no such table.', remedy: 'It may have been dropped or renamed.' };
    }
    case 'grant': {
      const grant = /necessary to have (?:the )?grant (.+?)(?:\. |\.?$|\.?\n)/.exec(message)?.[1];
      return {
        kind,
        summary: 'This login is not allowed to do that.',
        remedy: grant ? `It takes GRANT ${grant}.` : 'Connect as a user with more rights.',
      };
    }
    case 'column':
      return {
        kind,
        summary: 'This server lacks a column or function that the query needs.',
        remedy: 'A newer ClickHouse may have it. “Open as query” lets you adapt the SQL.',
      };
    case 'keeper':
      return /no node/i.test(message) ? { kind, summary: 'Keeper has no node at that path.' } : NO_KEEPER;
    case 'cluster':
      return {
        kind,
        summary: 'The cluster could not be read.',
        remedy: 'Check that its replicas are up, or look at this server alone.',
      };
    case 'disabled':
      return {
        kind,
        summary: 'This feature is switched off on this server.',
        remedy: 'Its message says which setting.',
      };
    case 'limit':
      return {
        kind,
        summary: 'The query reached a limit on time, rows or memory.',
        remedy: 'Narrow it with a filter.',
      };
    default:
      return undefined;
  }
}
