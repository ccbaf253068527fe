/** The engine's process: `engine.js DATA_DIR PIPE_DIR`. It holds chdb's connections and does as the launcher says. */
import { rmSync } from 'node:fs';
import type { Session } from 'chdb';
import { errorMessage } from '@/lib/engine/errors';
import { CONNECTION_SETTING, OWN_CONNECTION, type Call, type Order, type Outcome, type Report } from './messages';

const SERVER_DEFAULTS = [
  // chdb would read a mistyped first word as a column.
  'implicit_select = 0',
  // It would map all of an INSERT's data into memory.
  "storage_file_read_method = 'pread'",
].join(', ');
const NOTHING: Outcome = { bytes: new Uint8Array(), rows: 0, rowBytes: 0 };
const [dataDir, pipeDir] = process.argv.slice(2) as [string, string];
const connections = new Map<number, Session>();
let runningCount = 0;

function report(message: Report): void {
  // The callback swallows the error of a launcher that has just gone; 'disconnect' deals with that.
  process.send!(message, () => {});
}

async function obey(order: Order, connect: (id: number) => Session): Promise<Outcome> {
  const connection = connections.get(order.connection)!;
  switch (order.type) {
    case 'open':
      connections.set(order.connection, connect(order.connection));
      return NOTHING;
    case 'query': {
      const result = await connection.queryAsync(order.sql, { format: order.format }).catch(async (error: unknown) => {
        // A query that failed or was killed stays in system.processes, with its memory, until the connection's next one.
        await connection.queryAsync('SELECT 1').catch(() => {});
        throw error;
      });
      return { bytes: result.bytes(), rows: result.rowsRead, rowBytes: result.bytesRead };
    }
    case 'configure':
      await connection.queryAsync(order.sql);
      return NOTHING;
    case 'clearParameters':
      // No SQL unsets a parameter, but a bound query drops them all when it ends.
      connection.queryBind('SELECT 1', { unused: 1 });
      return NOTHING;
    case 'close':
      connections.delete(order.connection);
      connection.close();
      return NOTHING;
  }
}

function leave(): void {
  rmSync(pipeDir, { recursive: true, force: true });
  // A clean exit flushes Buffer tables, but it would wait for running queries, which may never end.
  if (runningCount > 0) process.kill(process.pid, 'SIGKILL');
  process.exit(0);
}

// The channel closes however the launcher ends, so this process cannot outlive it.
process.on('disconnect', leave);
if (!process.connected) leave();

try {
  const chdb = await import('chdb');
  connections.set(OWN_CONNECTION, new chdb.Session(dataDir));
  const connect = (id: number): Session => {
    const connection = new chdb.Session(dataDir);
    connection.query(`SET ${CONNECTION_SETTING} = ${id}, ${SERVER_DEFAULTS}`);
    return connection;
  };
  process.on('message', ({ id, order }: Call) => {
    runningCount++;
    obey(order, connect)
      .then(
        (outcome) => report({ type: 'done', id, outcome }),
        (error) => report({ type: 'error', id, message: errorMessage(error) }),
      )
      .finally(() => runningCount--);
  });
  report({ type: 'ready' });
} catch (error) {
  report({ type: 'failed', message: errorMessage(error) });
}
