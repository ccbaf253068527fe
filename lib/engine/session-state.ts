/** What a session holds, so that the user can be told what went with it. */
import { isTrivia, tokenize } from '@/lib/sql/lexer';
import { QueryError } from './errors';

const SETS_UP_STATE = /^(?:SET|USE|CREATE (?:OR REPLACE )?(?:TEMPORARY|HYPOTHETICAL)) /i;
/** Enough to hold the start of a statement, however long the rest is. */
const HEAD_CHARS = 2000;
const MAX_DESCRIPTION_CHARS = 60;

/** The start of `sql` if it leaves something in its session: a setting, a database, a temporary table. */
export function describeSessionState(sql: string): string | undefined {
  const head = tokenize(sql.slice(0, HEAD_CHARS))
    .map((token) => (isTrivia(token) ? ' ' : sql.slice(token.start, token.end)))
    .join('')
    .replace(/\s+/g, ' ')
    .trim();
  if (!SETS_UP_STATE.test(head)) return undefined;
  return head.length > MAX_DESCRIPTION_CHARS ? `${head.slice(0, MAX_DESCRIPTION_CHARS)}…` : head;
}

export function sessionLost(state: string[]): QueryError {
  const lines = [
    'This tab’s session has ended, because it expired or the engine restarted, so the statement was not run.',
    'A new session starts with the next run, without the effect of:',
    ...state.map((statement) => `  ${statement}`),
  ];
  return new QueryError(lines.join('\n'), { kind: 'session' });
}
