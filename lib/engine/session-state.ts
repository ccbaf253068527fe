/** What a session holds, so that the user can be told what went with it. */
import { isTrivia, tokenize } from '@/lib/sql/lexer';
import { clip } from '@/lib/text/clip';
import { QueryError } from './errors';

/** Enough to hold the start of a statement, however long the rest is. */
const HEAD_CHARS = 2000;
const MAX_DESCRIPTION_CHARS = 60;

const NAME = String.raw`(\x60[^\x60]+\x60|"[^"]+"|\w+)(?![\w.])`;
const OBJECT = String.raw`(?:TABLE|VIEW|INDEX) (?:IF (?:NOT )?EXISTS )?${NAME}`;
const CREATES = new RegExp(`^CREATE (?:OR REPLACE )?(TEMPORARY|HYPOTHETICAL) ${OBJECT}`, 'i');
/** A temporary table hides a stored one of its name, so a plain DROP TABLE drops it too. */
const DROPS = new RegExp(`^DROP (?:(TEMPORARY|HYPOTHETICAL) )?${OBJECT}`, 'i');

const objectKey = ([, kind = 'TEMPORARY', name]: RegExpExecArray): string =>
  `${kind.toUpperCase()} ${name!.replace(/^[`"]|[`"]$/g, '')}`;

function headOf(sql: string): string {
  return tokenize(sql.slice(0, HEAD_CHARS))
    .map((token) => (isTrivia(token) ? ' ' : sql.slice(token.start, token.end)))
    .join('')
    .replace(/\s+/g, ' ')
    .trim();
}

/** What a statement sets up. A later statement with the same key replaces it. */
function keyOf(head: string): string | undefined {
  if (/^USE\b/i.test(head)) return 'USE';
  if (/^SET ROLE\b/i.test(head)) return 'ROLE';
  if (/^SET (?!DEFAULT ROLE\b)/i.test(head)) return `SET ${head.match(/\w+(?= ?=)/g)?.join() ?? head}`;
  const created = CREATES.exec(head);
  return created ? objectKey(created) : undefined;
}

export class SessionState {
  private readonly statements = new Map<string, string>();

  get isEmpty(): boolean {
    return this.statements.size === 0;
  }

  hasChosen(what: 'USE' | 'ROLE'): boolean {
    return this.statements.has(what);
  }

  /** Takes a statement that has run to its end without an error. */
  record(sql: string): void {
    const head = headOf(sql);
    const dropped = DROPS.exec(head);
    if (dropped) this.statements.delete(objectKey(dropped));
    const key = keyOf(head);
    if (key === undefined) return;
    this.statements.set(key, clip(head, MAX_DESCRIPTION_CHARS));
  }

  /** Forgets everything, and gives the error that says what that was. */
  lose(): QueryError {
    const lines = [
      'This tab’s session has ended, because it expired or the engine restarted, so the statement was not run.',
      'A new session starts with the next run, without the effect of:',
      ...[...this.statements.values()].map((statement) => `  ${statement}`),
    ];
    this.statements.clear();
    return new QueryError(lines.join('\n'), { kind: 'session' });
  }
}
