/** An engine behind ClickHouse's HTTP interface: sessions, Stop and progress on top of single requests. */
import { randomId } from '@/lib/id';
import { classify } from '@/lib/sql/classify';
import { quoteString } from '@/lib/sql/quote';
import { can } from './capabilities';
import type { Engine, Progress, QueryRequest, QueryResponse } from './engine';
import { ERROR_CODE, QueryError } from './errors';
import { Gate } from './gate';
import { send, sendLast, type HttpEndpoint, type HttpRequest } from './http-transport';
import { onPageClose } from './page-close';
import { selectRows, selectText } from './select';
import { SessionState } from './session-state';

/** A browser opens six connections to a host. One stays free, or Stop would queue behind what it is to stop. */
const MAX_QUERIES_IN_FLIGHT = 5;
/** The most that a server allows by default. */
const SESSION_TIMEOUT_SECONDS = 3600;
/** A stopped query holds its session until it has wound down. */
const LOCKED_SESSION_WAITS_MS = [20, 50, 100, 200, 500, 1000, 1000, 2000, 2000, 3000];
/** A KILL can overtake its query, and then finds nothing to kill. */
const KILL_WAITS_MS = [0, 200, 1000];

interface Session {
  turn: Gate;
  state: SessionState;
  withdrawFarewell(): void;
}

const killSql = (queryId: string): string => `KILL QUERY WHERE query_id = ${quoteString(queryId)} ASYNC`;
const sleep = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));

export class HttpEngine implements Engine {
  private readonly sessions = new Map<string, Session>();
  private readonly connections = new Gate(MAX_QUERIES_IN_FLIGHT);
  /** The ids of queries that wait for their turn. Asking the server about them would crowd out Stop. */
  private readonly queued = new Set<string>();
  /** Sends at once, outside every session and queue. */
  private readonly direct: Pick<Engine, 'execute'> = {
    execute: (request) => send(this.endpoint, { ...request, role: this.endpoint.role, queryId: randomId() }),
  };

  constructor(private readonly endpoint: HttpEndpoint) {}

  async execute(request: QueryRequest): Promise<QueryResponse> {
    const { signal, sessionId, queryId = randomId() } = request;
    const session = sessionId === undefined ? undefined : this.session(sessionId);
    const cleanups: (() => void)[] = [];
    const release = (): void => cleanups.forEach((cleanup) => cleanup());
    let stopped = false;
    // Closing the connection does not stop a query.
    const stop = (): void => {
      if (!stopped) void this.kill(queryId);
      stopped = true;
      release();
    };
    // After a lost connection or a closed page the query may well be running still. A read is of no more use; a write is left to finish.
    const fail = (error: unknown): void => {
      if (error instanceof QueryError && error.kind === 'connection' && !error.mayHaveApplied) stop();
      else release();
    };
    const succeed = (): void => {
      session?.state.record(request.sql);
      release();
    };

    try {
      this.queued.add(queryId);
      cleanups.push(() => this.queued.delete(queryId));
      if (session) cleanups.push(await session.turn.enter(signal));
      cleanups.push(await this.connections.enter(signal));
      this.queued.delete(queryId);
      signal?.throwIfAborted();
      signal?.addEventListener('abort', stop);
      cleanups.push(() => signal?.removeEventListener('abort', stop));
      cleanups.push(onPageClose(() => classify(request.sql).mayWrite || sendLast(this.endpoint, killSql(queryId))));

      // The server lets these parameters override the session's own choice.
      const database = request.database ?? (session?.state.hasChosen('USE') ? undefined : this.endpoint.database);
      const role = session?.state.hasChosen('ROLE') ? undefined : this.endpoint.role;
      const named = { ...request, queryId, database, role };
      const response = await (session ? this.sendInSession(named, session) : send(this.endpoint, named));
      return { ...response, body: watch(response.body, { succeed, fail, abandon: stop }) };
    } catch (error) {
      release();
      throw error;
    }
  }

  async progress(queryId: string): Promise<Progress | undefined> {
    if (this.queued.has(queryId)) return undefined;
    const [row] = await selectRows(this.direct, {
      sql: `SELECT read_rows, read_bytes, total_rows_approx, written_rows, memory_usage FROM system.processes WHERE query_id = ${quoteString(queryId)}`,
    });
    return (
      row && {
        readRows: Number(row.read_rows),
        readBytes: Number(row.read_bytes),
        totalRows: Number(row.total_rows_approx),
        writtenRows: Number(row.written_rows),
        memoryBytes: Math.max(0, Number(row.memory_usage)),
      }
    );
  }

  async closeSession(sessionId: string): Promise<void> {
    if (!this.sessions.has(sessionId)) return;
    try {
      // An old server takes `close_session` for a setting, but lets a request shorten the timeout. Every server that has
      // `formatQuery` knows the parameter.
      const settings: Record<string, string> = (await can(this, 'formatQuery'))
        ? { close_session: '1' }
        : { session_timeout: '1' };
      await selectText(this, { sql: 'SELECT 1', sessionId, settings });
    } catch {
      // A session that cannot be reached expires by itself.
    }
    this.sessions.get(sessionId)?.withdrawFarewell();
    this.sessions.delete(sessionId);
  }

  private session(id: string): Session {
    if (!this.sessions.has(id)) {
      // There is no time to ask which of the two this server knows. An old one refuses the first, and obeys the second.
      const parameters = { session_id: id, close_session: '1', session_timeout: '1' };
      const withdrawFarewell = onPageClose((mayReturn) => mayReturn || sendLast(this.endpoint, 'SELECT 1', parameters));
      this.sessions.set(id, { turn: new Gate(1), state: new SessionState(), withdrawFarewell });
    }
    return this.sessions.get(id)!;
  }

  private async sendInSession(request: HttpRequest, session: Session): Promise<QueryResponse> {
    const settings = {
      session_timeout: String(SESSION_TIMEOUT_SECONDS),
      ...request.settings,
      // Unchecked, an expired session is silently made anew, which is right while it holds nothing.
      ...(!session.state.isEmpty && { session_check: '1' }),
    };
    for (let attempt = 0; ; attempt++) {
      try {
        return await send(this.endpoint, { ...request, settings });
      } catch (error) {
        const code = error instanceof QueryError ? error.code : undefined;
        if (code === ERROR_CODE.sessionNotFound && !session.state.isEmpty) throw session.state.lose();
        // A locked session refuses a statement before it starts, so even one that writes is safe to send again.
        const waitMs = LOCKED_SESSION_WAITS_MS[attempt];
        if (code !== ERROR_CODE.sessionIsLocked || waitMs === undefined) throw error;
        await sleep(waitMs);
      }
    }
  }

  private async kill(queryId: string): Promise<void> {
    const sql = killSql(queryId);
    try {
      for (const waitMs of KILL_WAITS_MS) {
        await sleep(waitMs);
        if ((await selectRows(this.direct, { sql })).length > 0) return;
      }
    } catch {
      // The engine is out of reach, and the next query will say so.
    }
  }
}

/** Passes `body` on, and tells whether it came to its end, failed, or was left early by its reader. */
async function* watch(
  body: AsyncIterable<Uint8Array>,
  on: { succeed(): void; fail(error: unknown): void; abandon(): void },
): AsyncGenerator<Uint8Array> {
  let finish = on.abandon;
  try {
    yield* body;
    finish = on.succeed;
  } catch (error) {
    finish = () => on.fail(error);
    throw error;
  } finally {
    finish();
  }
}
