import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { CHDB_CONTRACT } from '@/testing/chdb-contract';
import { startLauncher } from '@/testing/launcher';
import { HttpEngine } from './http-engine';
import { selectRows, selectText } from './select';

const POLL = { timeout: 20_000 };

let launcher;
let engine;
const connect = (url) => new HttpEngine({ url: () => url, unreachableRemedy: 'Start it.' });

beforeAll(async () => {
  launcher = await startLauncher();
  engine = connect(`${launcher.url}clickhouse/`);
});
afterAll(() => launcher.stop());

describe('HttpEngine', () => {
  for (const [name, { run, expected }] of Object.entries(CHDB_CONTRACT)) {
    it(name, async () => expect(await run(engine)).toEqual(expected));
  }

  it('refuses a setting that would add to the statement', async () => {
    const request = { sql: ', 2', settings: { query: 'SELECT 1' } };
    await expect(engine.execute(request)).rejects.toThrow('“query” is not a setting');
  });

  it('says what a lost session held, runs nothing in it, and then goes on', async () => {
    const sessionId = 'lost';
    await selectText(engine, { sql: '/* why */ SET  max_threads = 3', sessionId });
    await fetch(`${launcher.url}clickhouse/?session_id=lost&close_session=1`, { method: 'POST', body: 'SELECT 1' });

    const create = { sql: 'CREATE TEMPORARY TABLE once (a UInt8)', sessionId };
    await expect(selectText(engine, create)).rejects.toMatchObject({
      kind: 'session',
      message: expect.stringContaining('SET max_threads = 3'),
    });
    expect(await selectText(engine, create)).toBe('');
  });

  it('leaves nothing of a stopped query in the process list of an idle session', async () => {
    const controller = new AbortController();
    const sql = "SELECT count() AS n FROM system.processes WHERE query LIKE 'SELECT sum(number) AS ghost%'";
    const listed = async () => (await selectRows(engine, { sql }))[0].n;
    const request = {
      sql: 'SELECT sum(number) AS ghost FROM system.numbers',
      sessionId: 'idle',
      signal: controller.signal,
    };
    const outcome = selectText(engine, request).catch((error) => error);
    await expect.poll(listed, POLL).toBe('1');
    controller.abort();
    await outcome;
    await expect.poll(listed, POLL).toBe('0');
  });

  it('names the host and the remedy when nothing answers', async () => {
    const gone = await startLauncher();
    await gone.stop();
    await expect(connect(`${gone.url}clickhouse/`).execute({ sql: 'SELECT 1' })).rejects.toMatchObject({
      kind: 'connection',
      message: `No answer from 127.0.0.1:${gone.port}. Start it.`,
    });
  });
});
