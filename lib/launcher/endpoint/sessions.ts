import { setTimeout as sleep } from 'node:timers/promises';
import type { Connection } from '../engine/connection';
import type { EmbeddedEngine } from '../engine/engine';
import { queryError } from '../errors';
import type { SessionOptions } from './options';

const CLOSE_PATIENCE_MS = 2000;

interface Session {
  connection?: Connection;
  /** The request that holds the session. */
  holder?: { cancelled: AbortSignal; released: Promise<unknown> };
  expiry?: NodeJS.Timeout;
}

/** Named sessions: a connection each, lent to one request at a time. */
export class Sessions {
  readonly #sessions = new Map<string, Session>();

  constructor(private readonly engine: EmbeddedEngine) {}

  async use<T>(
    options: SessionOptions,
    cancelled: AbortSignal,
    work: (connection: Connection) => Promise<T>,
  ): Promise<T> {
    const { id } = options;
    // A closing page sends this request and ends its query in the same moment, and either may arrive first.
    const released = this.#sessions.get(id)?.holder?.released;
    if (options.closesAfter && released) await Promise.race([released, sleep(CLOSE_PATIENCE_MS)]);
    // A cancelled query is about to end, so the request that follows a Stop waits for it and is not refused.
    for (let holder; (holder = this.#sessions.get(id)?.holder); await holder.released) {
      if (!holder.cancelled.aborted) {
        throw queryError('SESSION_IS_LOCKED', `Session ${id} is locked by a concurrent client`);
      }
    }
    const session = this.#sessions.get(id) ?? {};
    if (options.mustExist && !session.connection?.isAlive) {
      throw queryError('SESSION_NOT_FOUND', `Session ${id} not found`);
    }

    this.#sessions.set(id, session);
    clearTimeout(session.expiry);
    const result = this.#run(session, work).finally(() => {
      session.holder = undefined;
      if (options.closesAfter) this.#close(id);
      else session.expiry = setTimeout(() => this.#close(id), options.timeoutSeconds * 1000);
    });
    session.holder = { cancelled, released: result.catch(() => {}) };
    return result;
  }

  async #run<T>(session: Session, work: (connection: Connection) => Promise<T>): Promise<T> {
    if (!session.connection?.isAlive) session.connection = await this.engine.connect();
    return work(session.connection);
  }

  #close(id: string): void {
    this.#sessions.get(id)?.connection?.close();
    this.#sessions.delete(id);
  }
}
