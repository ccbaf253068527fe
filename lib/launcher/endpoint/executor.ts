import { withOutfile } from '@/lib/engine/chdb/outfile';
import { quoteString } from '@/lib/sql/quote';
import type { Connection } from '../engine/connection';
import type { EmbeddedEngine } from '../engine/engine';
import type { Outcome } from '../engine/messages';
import type { Usage } from '../engine/meter';
import type { Sink } from '../engine/pipes';
import { QueryError, queryError } from '../errors';
import { killQueries } from './kill';
import type { RequestOptions } from './options';
import { answerProgress } from './progress';
import { setupStatements, withinSession } from '@/lib/engine/chdb/request-scope';
import { findProcessesTables, withProcessesView } from './rewrite';
import { Runs, type Run } from './runs';
import { Sessions } from './sessions';
import { readStatement, type Statement } from '@/lib/engine/chdb/statement';

export interface Job {
  run: Run;
  statement: Statement;
  options: RequestOptions;
  sink: Sink;
}

export interface Execution extends Outcome {
  usage?: Usage;
}

const SHOWN_SQL_CHARS = 160;

/** chdb would run a whole script. */
function checkSingle({ sql, terms, nextStart }: Statement): void {
  if (terms.length === 0) throw queryError('SYNTAX_ERROR', 'Empty query');
  if (nextStart !== undefined) {
    const position = Buffer.byteLength(sql.slice(0, nextStart)) + 1;
    const rest = sql.slice(nextStart, nextStart + SHOWN_SQL_CHARS);
    throw queryError(
      'SYNTAX_ERROR',
      `Syntax error (Multi-statements are not allowed): failed at position ${position}: ${rest}`,
    );
  }
}

/** Runs the statements of requests on the engine. */
export class Executor {
  readonly #runs: Runs;
  readonly #sessions: Sessions;

  constructor(private readonly engine: EmbeddedEngine) {
    this.#runs = new Runs(engine);
    this.#sessions = new Sessions(engine);
  }

  /** The result goes to the job's sink, or comes back in the outcome. */
  async execute(job: Job): Promise<Execution> {
    const { run, statement, options } = job;
    const { kind } = statement;
    await this.#checkAllowed(job);
    const progress = await answerProgress(statement.sql, options, this.#runs, () => this.engine.meter());
    if (progress) return { bytes: Buffer.from(progress.text), rows: progress.rows, rowBytes: progress.text.length };

    const namesake = this.#runs.find(run.queryId);
    if (namesake && options.replacesRunningQuery) {
      namesake.cancel();
      await namesake.ended;
    }

    const isUrgent = kind === 'kill' || findProcessesTables(statement).length > 0;
    return this.#runs.track(run, isUrgent, () => {
      if (options.session) {
        return this.#sessions.use(options.session, run.cancelled, (connection) =>
          withinSession(connection, options, kind, () => this.#runOn(connection, job)),
        );
      }
      const isReusable = kind === 'select' || kind === 'inspect' || kind === 'kill';
      return this.engine.borrow(setupStatements(options), isReusable, (connection) => this.#runOn(connection, job));
    });
  }

  async #checkAllowed(job: Job): Promise<void> {
    const { sql, kind, terms } = job.statement;
    checkSingle(job.statement);
    const { readonly } = job.options;
    const mayWrite = kind === 'insert' || kind === 'write';
    // A session's connection cannot be made read-only for one request, so the statement's kind decides.
    const isRefused = readonly > 0 && (mayWrite || (kind === 'set' && readonly === 1));
    // chdb obeys a terminal's commands, such as `exit` and `\q`.
    const mayBeCommand = mayWrite && (terms.length === 1 || terms[0]!.kind !== 'word');
    if (isRefused || mayBeCommand) await this.#checkSyntax(sql);
    if (isRefused) {
      throw queryError('READONLY', 'Cannot execute query in readonly mode. Over HTTP, method GET implies readonly');
    }
  }

  async #checkSyntax(sql: string): Promise<void> {
    await this.engine.borrow([], true, async (connection) => {
      try {
        await connection.query(`SELECT formatQuery(materialize(${quoteString(sql)}))`);
      } catch (error) {
        if (!isSyntaxError(error)) return;
        throw new QueryError(error.code, error.message.replace(/: while executing 'FUNCTION formatQuery.*'\./s, '.'));
      }
    });
  }

  async #runOn(connection: Connection, job: Job): Promise<Execution> {
    const { run, statement, options } = job;
    const meter = await this.engine.meter();
    const query = async (sql: string): Promise<Execution> => {
      const [outcome, usage] = await meter.measure(async () => {
        run.cancelled.throwIfAborted();
        run.connection = connection;
        try {
          return await connection.query(sql, options.defaultFormat);
        } finally {
          run.connection = undefined;
          await run.killing;
        }
      });
      return { ...outcome, usage };
    };
    if (statement.kind === 'kill') return query(await killQueries(statement, run, connection, this.#runs));
    if (statement.kind !== 'select') return query(statement.sql);

    let hasOutput = false;
    const sink: Sink = {
      write(chunk, resume) {
        hasOutput = true;
        return job.sink.write(chunk, resume);
      },
    };
    return this.engine.pipes.carry(sink, run.cancelled, async (path) => {
      const select =
        findProcessesTables(statement).length > 0
          ? readStatement(withProcessesView(statement, this.#runs.processesView({ run, connection })))
          : statement;
      for (const sql of withOutfile(select, path)) {
        try {
          return await query(sql);
        } catch (error) {
          if (!isSyntaxError(error) || hasOutput || error.message.includes('while executing')) throw error;
        }
      }
      // The user's own text gives a syntax error that quotes it, at its true position.
      return query(statement.sql);
    });
  }
}

function isSyntaxError(error: unknown): error is QueryError {
  return error instanceof QueryError && error.is('SYNTAX_ERROR');
}
