/** Runs one request's statement on a connection, as a server would. */
import { quoteString } from '@/lib/sql/quote';
import { withOutfile } from '../chdb/outfile';
import { withinSession } from '../chdb/request-scope';
import { readStatement, type Statement } from '../chdb/statement';
import type { QueryRequest } from '../engine';
import { ERROR_CODE, parseEngineError, QueryError } from '../errors';
import { lacksThreads } from '../threadless';
import type { Connection } from './connection';
import { hasThreads } from './download';
import type { QueryOptions } from './instance';
import { threadsMissed } from './status';
import { INPUT_PATH, OUTPUT_PATH, type Outcome } from './worker/messages';

const NO_THREADS =
  'This needs threads, which the in-browser engine lacks on a site that is not cross-origin isolated. ' +
  'Turn them on, or create tables and databases with ENGINE = Memory.';

const syntaxError = (message: string): QueryError => parseEngineError(`Code: 62. ${message}. (SYNTAX_ERROR)`)!;

function noThreads(raw?: string): QueryError {
  threadsMissed.setState(true, true);
  return new QueryError(NO_THREADS, { kind: 'engine', code: ERROR_CODE.cannotScheduleTask, raw });
}

/** Without threads, `CREATE DATABASE a` does not fail but aborts the engine, and so does `ENGINE = Ordinary`. */
function createsDiskDatabase({ terms }: Statement): boolean {
  const words = terms.map(({ text }) => text).join(' ');
  return /^(CREATE|ATTACH) DATABASE /.test(words) && !/ ENGINE (= )?(?!ATOMIC|ORDINARY|REPLICATED)\w/.test(words);
}

/** No setting names the default engine of a database, as one does for a table. */
export function withDefaultEngine(statement: Statement): Statement {
  const { sql, terms } = statement;
  const words = terms.map(({ text }) => text).join(' ');
  if (hasThreads() || !/^CREATE DATABASE (IF NOT EXISTS )?\S+$/.test(words)) return statement;
  const { end } = terms.at(-1)!;
  return readStatement(`${sql.slice(0, end)} ENGINE = Memory${sql.slice(end)}`);
}

/** The engine's background drops never run, so `DROP TABLE t SYNC` would wait for ever. The name is free at once. */
export function withoutWaiting(statement: Statement): Statement {
  const { sql, terms } = statement;
  if (terms[0]?.text !== 'DROP' && terms[0]?.text !== 'DETACH') return statement;
  const words = terms.map(({ text }) => text);
  const isTail = (at: number): boolean =>
    at === words.length || ['SETTINGS', 'FORMAT', 'PARALLEL'].includes(words[at]!);
  const lengthAt = (at: number): number =>
    words[at] === 'SYNC' ? 1 : words[at] === 'NO' && words[at + 1] === 'DELAY' ? 2 : 0;
  // After these words, `sync` is a name.
  const isName = (at: number): boolean => /^(?:TABLE|VIEW|DATABASE|DICTIONARY|EXISTS|EMPTY|[.,])$/.test(words[at - 1]!);
  const at = words.findIndex((_, place) => lengthAt(place) > 0 && isTail(place + lengthAt(place)) && !isName(place));
  if (at < 0) return statement;
  const [start, end] = [terms[at]!.start, terms[at + lengthAt(at) - 1]!.end];
  return withoutWaiting(readStatement(sql.slice(0, start) + ' '.repeat(end - start) + sql.slice(end)));
}

/** Refuses what chdb would take, to the user's harm. */
export function checkStatement(statement: Statement): void {
  const { sql, kind, terms, nextStart, format } = statement;
  if (terms.length === 0) throw syntaxError('Empty query');
  // The engine would run what comes before it.
  if (sql.includes('\0'))
    throw syntaxError('The in-browser engine cannot take a NUL character in SQL: write it as \\0');
  const hasRows = kind === 'insert' && format !== undefined;
  if (nextStart !== undefined && !hasRows) throw syntaxError('Syntax error (Multi-statements are not allowed)');
  if (!hasThreads() && createsDiskDatabase(statement)) throw noThreads();
}

/** FROM INFILE needs a thread, and `file()` does not. */
function readingData({ sql, kind, format }: Statement): string {
  if (kind !== 'insert' || !format) throw syntaxError('Data goes with INSERT INTO ... FORMAT');
  const file = `file(${quoteString(INPUT_PATH)}, ${quoteString(format.name)})`;
  return `${sql.slice(0, format.start)} SELECT * FROM ${file} SETTINGS use_structure_from_insertion_table_in_table_functions = 1`;
}

/** chdb's streaming calls repeat the format's header in each chunk. INTO OUTFILE writes one document, bit by bit. */
async function stream(connection: Connection, statement: Statement, options: QueryOptions): Promise<Outcome> {
  for (const sql of withOutfile(statement, OUTPUT_PATH)) {
    try {
      return await connection.query(sql, options);
    } catch (error) {
      const isUnparsed = error instanceof QueryError && error.code === ERROR_CODE.syntaxError;
      if (!isUnparsed || error.message.includes('while executing')) throw error;
    }
  }
  // The user's own text gives a syntax error that quotes it, at its true position.
  return connection.query(statement.sql, options);
}

export async function runStatement(
  connection: Connection,
  statement: Statement,
  { sql, database, settings = {}, params = {} }: QueryRequest,
  options: QueryOptions,
): Promise<Outcome> {
  const { kind, terms } = statement;
  connection.noteParameters(
    kind === 'insert' ? sql.slice(0, statement.format?.end) : sql,
    Object.keys(params),
    kind === 'set',
  );
  const scope = {
    database,
    settings: new Map(Object.entries(settings)),
    parameters: new Map(Object.entries(params).map(([name, value]) => [`param_${name}`, value])),
  };
  try {
    // chdb obeys a terminal's commands, such as `exit` and `\q`.
    if (kind === 'write' && (terms.length === 1 || terms[0]!.kind !== 'word')) {
      await connection.query(`SELECT formatQuery(${quoteString(sql)})`);
    }
    return await withinSession(connection, scope, kind, () => {
      if (options.data) return connection.query(readingData(statement), options);
      if (kind === 'select') return stream(connection, statement, options);
      // Rows that follow an INSERT may look like comments, which `statement.sql` has changed.
      return connection.query(kind === 'insert' ? sql : statement.sql, options);
    });
  } catch (error) {
    throw lacksThreads(error) && !hasThreads() ? noThreads(error.raw) : error;
  }
}
