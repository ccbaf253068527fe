import { isTrivia, tokenize } from '@/lib/sql/lexer';

const VERBS = /^(?:DROP|TRUNCATE|DETACH|REPLACE|DELETE|UPDATE|CREATE OR REPLACE|SYSTEM DROP (?:DATABASE )?REPLICA) /;
/** Changing a column's type or a TTL, and MATERIALIZE, rewrite data too. After a dot or TABLE a word is a name. */
const COMMANDS = /(?<!\.|TABLE) (?:DELETE|UPDATE|DROP|CLEAR|DETACH|REPLACE|MATERIALIZE|MODIFY (?:COLUMN|TTL)) (?!\.)/;
/** What stands between two statements that are sent as one, or before one that runs as another user. */
const JOINTS = / PARALLEL WITH |^EXECUTE AS \S+ /;

/** Whether `sql` may remove or rewrite what a server stores. Judged from the text, and in doubt it says yes. */
export function isDestructive(sql: string): boolean {
  const words = tokenize(sql)
    .filter((token) => !isTrivia(token) && token.kind !== 'semicolon')
    .map(({ kind, start, end }) => (kind === 'word' || end - start === 1 ? sql.slice(start, end).toUpperCase() : '?'))
    .filter((word) => word !== '(')
    .join(' ');
  return words.split(JOINTS).some((part) => VERBS.test(`${part} `) || (/^ALTER /.test(part) && COMMANDS.test(part)));
}
