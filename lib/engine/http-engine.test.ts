import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { startLauncher } from '@/testing/launcher';
import { isAbort } from './errors';
import { HttpEngine } from './http-engine';
import { selectRows, selectText } from './select';

const ENDLESS = 'SELECT sum(cityHash64(number)) FROM system.numbers';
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
  it('binds parameters, and applies settings and the database', async () => {
    const rows = await selectRows(engine, {
      sql: "SELECT {text:String} AS text, getSetting('max_block_size') AS block, currentDatabase() AS db",
      params: { text: "é'; --\\t" },
      settings: { max_block_size: '123' },
      database: 'system',
    });
    expect(rows).toEqual([{ text: "é'; --\t", block: '123', db: 'system' }]);
  });

  it('refuses a setting that would add to the statement', async () => {
    const request = { sql: ', 2', settings: { query: 'SELECT 1' } };
    await expect(engine.execute(request)).rejects.toThrow('“query” is not a setting');
  });

  it("names the statement's own format", async () => {
    const { format, body } = await engine.execute({ sql: 'SELECT 1 FORMAT CSV' });
    for await (const chunk of body) expect(Buffer.from(chunk).toString()).toBe('1\n');
    expect(format).toBe('CSV');
  });

  it('sends a statement untrimmed, and one over 64 KB', async () => {
    const sessionId = 'untrimmed';
    await selectText(engine, { sql: 'CREATE TEMPORARY TABLE t (a String, b String)', sessionId });
    await selectText(engine, { sql: `INSERT INTO t FORMAT TSV\n${'x'.repeat(100_000)}\tb; `, sessionId });
    const rows = await selectRows(engine, { sql: 'SELECT length(a) AS a, b FROM t', sessionId });
    expect(rows).toEqual([{ a: '100000', b: 'b; ' }]);
  });

  it("queues a session's requests, and keeps sessions apart", async () => {
    const read = (sessionId) => selectRows(engine, { sql: "SELECT getSetting('max_threads') = 37 AS own", sessionId });
    const [, , own, other] = await Promise.all([
      selectText(engine, { sql: 'SELECT sleep(0.2)', sessionId: 'a' }),
      selectText(engine, { sql: 'SET max_threads = 37', sessionId: 'a' }),
      read('a'),
      read('b'),
    ]);
    expect([own, other]).toEqual([[{ own: '1' }], [{ own: '0' }]]);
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

  it('reports progress, ends the query on abort, and leaves the session usable', async () => {
    const controller = new AbortController();
    const request = { sql: ENDLESS, sessionId: 'stop', queryId: "it's mine", signal: controller.signal };
    const outcome = selectText(engine, request).catch((error) => error);
    await expect.poll(async () => (await engine.progress("it's mine"))?.readRows ?? 0, POLL).toBeGreaterThan(0);

    controller.abort();
    expect(isAbort(await outcome)).toBe(true);
    expect(await selectRows(engine, { sql: 'SELECT 1 AS one', sessionId: 'stop' })).toEqual([{ one: '1' }]);
    await expect.poll(() => engine.progress("it's mine"), POLL).toBeUndefined();
  });

  it('ends the query when the reader leaves early', async () => {
    const { body } = await engine.execute({ sql: 'SELECT * FROM system.numbers', queryId: 'left' });
    for await (const chunk of body) if (chunk.length > 0) break;
    await expect.poll(() => engine.progress('left'), POLL).toBeUndefined();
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

  it('sends nothing for a signal that is already aborted', async () => {
    const sql = 'CREATE TABLE default.never (a UInt8) ENGINE = Memory';
    await expect(engine.execute({ sql, signal: AbortSignal.abort() })).rejects.toSatisfy(isAbort);
    expect(await selectRows(engine, { sql: 'EXISTS default.never' })).toEqual([{ result: '0' }]);
  });

  it('gives the rows before an error, then the error', async () => {
    const { body } = await engine.execute({
      sql: "SELECT number + throwIf(number = 3000000, 'too far') FROM system.numbers",
      format: 'TabSeparated',
    });
    let text = '';
    const drain = async () => {
      for await (const chunk of body) text += Buffer.from(chunk).toString();
    };
    await expect(drain()).rejects.toMatchObject({ code: 395, message: expect.stringMatching(/^too far/) });
    expect(text.slice(0, 6)).toBe('0\n1\n2\n');
    expect(text).not.toMatch(/[^\d\n]/);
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
