/** ClickHouse in a worker of this page. It runs one statement at a time, of all sessions together. */
import { classify } from '@/lib/sql/classify';
import { readStatement, type Statement } from '../chdb/statement';
import type { Engine, Progress, QueryRequest, QueryResponse } from '../engine';
import { QueryError } from '../errors';
import { Gate } from '../gate';
import { SessionState } from '../session-state';
import { Connection } from './connection';
import type { Instance, QueryOptions } from './instance';
import { Output } from './output';
import { checkStatement, runStatement, withDefaultEngine, withoutWaiting } from './run-statement';
import { Sample } from './sample';
import { Starter } from './starter';
import { browserLoss } from './status';
import type { Outcome } from './worker/messages';

const DEFAULT_FORMAT = 'TabSeparatedWithNamesAndTypes';
const TABLES_SQL = `SELECT concat(database, '.', name) AS path FROM system.tables
  WHERE lower(database) NOT IN ('system', 'information_schema', '') ORDER BY path`;

/** A running instance, and what goes with it if it ends. */
interface Life {
  /** For our own statements, and for those of no session that leave nothing behind. */
  common: Connection;
  sample: Sample;
  userTables: string[];
}

interface Session {
  connection: Connection;
  state: SessionState;
}

function describeLoss({ common, userTables }: Life): string {
  const tables = userTables.length > 0 ? `These tables are gone: ${userTables.join(', ')}.` : 'You had made no tables.';
  return `${common.instance.death}, so ClickHouse was restarted. ${tables} The sample data is as new.`;
}

function leavesState(sql: string): boolean {
  const state = new SessionState();
  state.record(sql);
  return !state.isEmpty;
}

export class BrowserEngine implements Engine {
  private readonly starter = new Starter();
  private readonly turn = new Gate(1);
  private readonly sessions = new Map<string, Session>();
  private life: Promise<Life> | undefined;
  private running: { queryId: string | undefined; instance: Instance } | undefined;

  /** Downloads and starts the engine, unless that is done or under way. After a failure it tries again. */
  start(): Promise<Life> {
    return (this.life ??= this.starter.start().then(
      (common) => {
        const life: Life = { common, sample: new Sample(common), userTables: [] };
        common.instance.onDeath = () => {
          browserLoss.setState(describeLoss(life), true);
          this.life = undefined;
          this.start().catch(() => {});
        };
        return life;
      },
      (error: unknown) => {
        this.life = undefined;
        throw error;
      },
    ));
  }

  async execute(request: QueryRequest): Promise<QueryResponse> {
    const { signal, data, format = DEFAULT_FORMAT } = request;
    signal?.throwIfAborted();
    const statement = withoutWaiting(withDefaultEngine(readStatement(request.sql)));
    checkStatement(statement);

    const stopper = new AbortController();
    const output = new Output(() => stopper.abort());
    // The caller hears of it at once, while the engine winds down.
    const abort = (): void => {
      output.end(signal!.reason);
      stopper.abort();
    };
    signal?.addEventListener('abort', abort);
    let summary: Partial<Progress> = {};
    const options = { format, data, signal: stopper.signal, onOutput: (bytes: Uint8Array) => output.push(bytes) };
    void this.runInTurn(request, statement, options)
      .then(
        ({ bytes, ...figures }) => {
          summary = figures;
          output.push(bytes);
          output.end();
        },
        (error: unknown) => output.end(error),
      )
      .finally(() => signal?.removeEventListener('abort', abort));

    await output.hasMore();
    const ownFormat = statement.kind === 'insert' ? undefined : statement.format?.name;
    return { format: ownFormat ?? format, body: output.read(), summary: () => summary };
  }

  async progress(queryId: string): Promise<Progress | undefined> {
    return this.running?.queryId === queryId ? this.running.instance.progress() : undefined;
  }

  async closeSession(sessionId: string): Promise<void> {
    const leave = await this.turn.enter();
    const session = this.sessions.get(sessionId);
    this.sessions.delete(sessionId);
    await session?.connection.close().catch(() => {});
    leave();
  }

  private async runInTurn(request: QueryRequest, statement: Statement, options: QueryOptions): Promise<Outcome> {
    const leave = await this.turn.enter(options.signal);
    let life: Life | undefined;
    try {
      life = await this.start();
      options.signal?.throwIfAborted();
      await life.sample.buildFor(request);
      return await this.run(life, request, statement, options);
    } catch (error) {
      if (!life?.common.instance.death) throw error;
      // This error tells the session that its state has gone. The others learn it at their next statement.
      if (request.sessionId !== undefined && !options.signal?.aborted) this.sessions.delete(request.sessionId);
      throw new QueryError(describeLoss(life), { kind: 'session', cause: error });
    } finally {
      leave();
    }
  }

  private async run(life: Life, request: QueryRequest, statement: Statement, options: QueryOptions): Promise<Outcome> {
    const { sql, sessionId, queryId } = request;
    const { instance } = life.common;
    const session = sessionId === undefined ? undefined : await this.session(sessionId, instance);
    // Settings such as `readonly` cannot be taken back.
    const needsOwn = !session && (leavesState(sql) || 'readonly' in (request.settings ?? {}));
    const connection = session?.connection ?? (needsOwn ? await Connection.open(instance) : life.common);
    this.running = { queryId, instance };
    try {
      const outcome = await runStatement(connection, statement, request, options);
      session?.state.record(sql);
      return outcome;
    } finally {
      this.running = undefined;
      if (needsOwn) await connection.close();
      if (classify(sql).changesSchema) await this.listTables(life);
    }
  }

  /** Kept up to date, since a crashed engine cannot be asked what it held. */
  private async listTables(life: Life): Promise<void> {
    const rows = await life.common.rows<[string]>(TABLES_SQL).catch(() => undefined);
    if (rows) life.userTables = rows.flat().filter((table) => !life.sample.tables.has(table));
  }

  private async session(id: string, instance: Instance): Promise<Session> {
    const known = this.sessions.get(id);
    if (known?.connection.instance === instance) return known;
    this.sessions.delete(id);
    if (known && !known.state.isEmpty) throw known.state.lose();
    const session = { connection: await Connection.open(instance), state: new SessionState() };
    this.sessions.set(id, session);
    return session;
  }
}
