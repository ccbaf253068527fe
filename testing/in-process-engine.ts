import { Session } from 'chdb';
import type { Engine } from '@/lib/engine/engine';
import { errorMessage, parseEngineError } from '@/lib/engine/errors';
import { TABLE_FORMAT } from '@/lib/result/tsv';
import { classify } from '@/lib/sql/classify';
import { quoteIdentifier, quoteString } from '@/lib/sql/quote';

/**
 * The real chdb as an `Engine`, without the launcher's cost for each request. A statement blocks until it ends, and
 * a request's settings and database stay with its session.
 */
export function inProcessEngine(folder: string): Engine & { close(): void } {
  const sessions = new Map<string | undefined, Session>([[undefined, new Session(folder)]]);
  return {
    async execute({ sql, sessionId, database, settings = {}, format = TABLE_FORMAT, signal }) {
      signal?.throwIfAborted();
      const session = sessions.get(sessionId) ?? new Session(folder);
      sessions.set(sessionId, session);
      const assignments = Object.entries(settings).map(([name, value]) => `${name} = ${quoteString(value)}`);
      try {
        if (database) session.query(`USE ${quoteIdentifier(database)}`);
        if (assignments.length > 0) session.query(`SET ${assignments.join(', ')}`);
        const bytes = new TextEncoder().encode(session.query(sql, format));
        const body = (async function* () {
          yield bytes;
        })();
        return { format: classify(sql).format?.name ?? format, body, summary: () => ({}) };
      } catch (error) {
        throw parseEngineError(errorMessage(error).replace(/^[^]*?(?=Code: )/, '')) ?? error;
      }
    },
    progress: async () => undefined,
    async closeSession(sessionId) {
      sessions.get(sessionId)?.close();
      sessions.delete(sessionId);
    },
    close: () => sessions.forEach((session) => session.close()),
  };
}
