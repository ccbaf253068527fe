/** A database that lasts for one piece of work. */
import type { Engine } from '@/lib/engine/engine';
import { selectRows, selectText } from '@/lib/engine/select';
import { randomId } from '@/lib/id';

const PREFIX = 'planhouse_scratch_';
/** The whole of a name of ours, with the second at which it was made. */
const SCRATCH_NAME = new RegExp(`^${PREFIX}(\\d{10})_[0-9a-f]{12}$`);
/** A younger one may be in use in another tab. */
const ABANDONED_AFTER_S = 3600;

export interface Scratch {
  /** Every request to it runs in the scratch session and database. It does not stop SQL that names another database. */
  engine: Engine;
  database: string;
  sessionId: string;
}

const nowS = (): number => Math.floor(Date.now() / 1000);

async function drop(engine: Engine, database: string): Promise<void> {
  // The in-browser engine keeps a dropped table's files, in memory, until the page closes.
  await selectText(engine, { sql: `TRUNCATE ALL TABLES FROM IF EXISTS ${database}` }).catch(() => {});
  await selectText(engine, { sql: `DROP DATABASE IF EXISTS ${database} SYNC` });
}

/** Drops what a page left behind when it was closed in the middle of its work. */
async function sweep(engine: Engine): Promise<void> {
  const rows = await selectRows(engine, {
    sql: `SELECT name FROM system.databases WHERE startsWith(name, '${PREFIX}')`,
  });
  for (const { name } of rows) {
    const madeAtS = SCRATCH_NAME.exec(name!)?.[1];
    if (madeAtS && nowS() - Number(madeAtS) > ABANDONED_AFTER_S) await drop(engine, name!);
  }
}

const swept = new WeakSet<Engine>();

/** Runs `work` in a new session and an empty database. Both are gone when it returns, fails or is stopped. */
export async function withScratchDatabase<Result>(
  engine: Engine,
  work: (scratch: Scratch) => Promise<Result>,
): Promise<Result> {
  const sessionId = randomId();
  const database = `${PREFIX}${nowS()}_${sessionId.slice(0, 12)}`;
  const scoped: Engine = {
    execute: (request) => engine.execute({ ...request, sessionId, database }),
    progress: (queryId) => engine.progress(queryId),
    closeSession: (id) => engine.closeSession(id),
  };
  await selectText(engine, { sql: `CREATE DATABASE ${database}` });
  try {
    return await work({ engine: scoped, database, sessionId });
  } finally {
    // A failure to tidy up must not hide the work's outcome. A later sweep makes up for it.
    await engine.closeSession(sessionId).catch(() => {});
    await drop(engine, database).catch(() => {});
    if (!swept.has(engine)) {
      swept.add(engine);
      await sweep(engine).catch(() => {});
    }
  }
}
