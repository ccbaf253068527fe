import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { CONTRACT } from '@/testing/contract';
import { startLauncher } from '@/testing/launcher';
import { hasServer, startServer, USERS } from '@/testing/server';
import { can } from './capabilities';
import { HttpEngine } from './http-engine';
import { selectRows, selectText } from './select';

const PREFIX = '/team/clickhouse';
/** 18.16 has no Int128, DateTime64 or Map. */
const TOO_NEW = ['value: integers past 2^53', 'value: leading zero of a fraction', 'value: nested values'];
const POLL = { timeout: 20_000 };

let launcher, server, proxy, prefixed, relayed;
/** Where the proxy cuts its answer to the query with the id `cut`. */
const traffic = { cut: undefined };

const connect = (url, login?, more?) =>
  new HttpEngine({ url, unreachableRemedy: '', credentials: login && (() => login), database: 'default', ...more });

beforeAll(async () => {
  if (hasServer) {
    server = await startServer();
    proxy = createServer((incoming, outgoing) => {
      if (!incoming.url.startsWith(PREFIX)) return outgoing.writeHead(404).end();
      const cut = /query_id=cut\b/.test(incoming.url) && traffic.cut;
      const path = `/?${incoming.url.split('?')[1]}`;
      const onward = request(
        server.url,
        { path, method: 'POST', headers: incoming.headers, agent: false },
        (answer) => {
          if (cut === 'before') return outgoing.destroy();
          outgoing.writeHead(answer.statusCode, answer.headers);
          if (cut === 'within') answer.once('data', (chunk) => outgoing.write(chunk, () => outgoing.destroy()));
          else answer.pipe(outgoing);
        },
      );
      outgoing.on('close', () => onward.destroy());
      incoming.pipe(onward.on('error', () => outgoing.destroy()));
    });
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    prefixed = `http://127.0.0.1:${proxy.address().port}${PREFIX}`;
  }
  launcher = await startLauncher({ args: hasServer ? ['--server', prefixed] : [] });
  const { servers } = await (await fetch(`${launcher.url}planhouse.json`)).json();
  relayed = new URL(servers[0]?.path ?? '', launcher.url).href;
});
afterAll(async () => {
  proxy?.close().closeAllConnections();
  await Promise.all([launcher?.stop(), server?.stop()]);
});

const TARGETS = [
  { name: 'the embedded engine', url: () => `${launcher.url}clickhouse/` },
  { name: 'a server, with a non-ASCII password', url: () => server.url, login: USERS.nonAscii },
  { name: 'a server, as a readonly user', url: () => server.url, login: USERS.readonly },
  { name: 'a server behind a path prefix', url: () => prefixed, login: USERS.full },
  { name: 'a server through the relay', url: () => relayed, login: USERS.nonAscii },
];

for (const { name, url, login } of TARGETS) {
  describe.skipIf(login && !hasServer)(name, () => {
    const engine = connect(url, login);
    for (const { name, run } of CONTRACT.filter(({ writes }) => !writes || login !== USERS.readonly)) {
      it(name, async ({ skip }) => {
        const verdict = await run(engine);
        skip(verdict === 'lacking' && !!login && TOO_NEW.includes(name), 'too new for this server');
        expect(verdict).toBeUndefined();
      });
    }
  });
}

describe.skipIf(!hasServer)('on a server', () => {
  it('probes a capability once, and does not take a failed login for a lack', async () => {
    const login = { user: USERS.full.user, password: 'wrong' };
    const engine = connect(() => server.url, login);
    await expect(can(engine, 'explain')).rejects.toMatchObject({ code: 193 });
    login.password = USERS.full.password;
    const execute = vi.spyOn(engine, 'execute');
    expect([await can(engine, 'explain'), await can(engine, 'explain')]).toEqual([false, false]);
    expect(execute).toHaveBeenCalledOnce();
    const embedded = connect(TARGETS[0].url);
    expect(await can(embedded, 'explain')).toBe(true);
  });

  it('names only what an expired session still held, and starts again in the login’s database', async () => {
    const engine = connect(() => server.url, USERS.full, { database: 'system' });
    const run = (sql, settings?) => selectText(engine, { sql, settings, sessionId: 'expiring', format: 'CSV' });
    for (const sql of ['SET max_threads = 2', 'SET max_threads = 3', 'USE default']) await run(sql);
    for (const name of ['kept', 'gone']) await run(`CREATE TEMPORARY TABLE ${name} (a UInt8)`);
    await run('DROP TABLE `gone`');
    await expect(run('SET no_such_setting = 1')).rejects.toMatchObject({ code: 115 });

    // Each look renews the session, so the looks are further apart than its timeout.
    const look = () => run('SELECT 1', { session_timeout: '1' }).catch((error) => error.message.split('\n').slice(2));
    await expect
      .poll(look, { timeout: 40_000, interval: 3500 })
      .toEqual(['  SET max_threads = 3', '  USE default', '  CREATE TEMPORARY TABLE kept (a UInt8)']);
    expect(await run('SELECT currentDatabase()')).toBe('"system"\n');
  });

  it('closes the session of a readonly user with nothing that the server refuses', async () => {
    const engine = connect(() => server.url, USERS.readonly);
    await selectText(engine, { sql: 'USE system', sessionId: 'closing' });
    const execute = vi.spyOn(engine, 'execute');
    await engine.closeSession('closing');
    expect(execute.mock.calls.at(-1)[0].sessionId).toBe('closing');
    expect(execute.mock.settledResults.at(-1).type).toBe('fulfilled');
  });

  describe.each([
    ['directly', () => prefixed],
    ['through the relay', () => relayed],
  ])('with a connection that is cut, %s', (_, url) => {
    const engine = connect(url, USERS.full);

    it('fails a result, and ends its query', async () => {
      traffic.cut = 'within';
      await expect(selectText(engine, { sql: 'SELECT * FROM system.numbers', queryId: 'cut' })).rejects.toMatchObject({
        kind: 'connection',
        message: 'The connection broke before the result was complete.',
      });
      await expect.poll(() => engine.progress('cut'), POLL).toBeUndefined();
    });

    it('sends a write once, and says that it may have been applied', async () => {
      await server.text('DROP TABLE IF EXISTS once');
      await server.text('CREATE TABLE once (a UInt8) ENGINE = Memory');
      traffic.cut = 'before';
      await expect(
        selectText(engine, { sql: 'INSERT INTO once VALUES (1)', sessionId: 'write', queryId: 'cut' }),
      ).rejects.toMatchObject({
        mayHaveApplied: true,
        message: expect.stringContaining('may or may not have been applied'),
      });
      expect(await selectRows(engine, { sql: 'SELECT a FROM once' })).toEqual([{ a: '1' }]);
    });
  });
});
