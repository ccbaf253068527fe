/** The server here is a stand-in that shows what reaches it. The contract suite relays to a real one. */
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { afterAll, beforeAll, beforeEach, expect, it } from 'vitest';
import { startLauncher } from '@/testing/launcher';
import { freePort } from '@/testing/server';
import { relayedServers } from './servers';

const PASSWORD = 'launcher-secret';
const basic = (login) => `Basic ${Buffer.from(login).toString('base64')}`;
let launcher, server, path, deadPath, seen, answer;

beforeAll(async () => {
  server = createServer((incoming, outgoing) => {
    seen.push({ url: incoming.url, headers: incoming.headers });
    answer(outgoing, incoming);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const urls = [`http://127.0.0.1:${server.address().port}/prefix`, `http://127.0.0.1:${await freePort()}/`];
  launcher = await startLauncher({
    args: urls.flatMap((url) => ['--server', url]),
    env: { PLANHOUSE_PASSWORD: PASSWORD },
  });
  [path, deadPath] = (await (await fetch(`${launcher.url}planhouse.json`)).json()).servers.map((named) => named.path);
});
beforeEach(() => {
  seen = [];
  answer = (outgoing) => outgoing.end('ok');
});
afterAll(async () => {
  server.close().closeAllConnections();
  await launcher.stop();
});

const open = (target, headers?) =>
  request(launcher.url, {
    path: target,
    method: 'POST',
    agent: false,
    headers: { authorization: basic(`a:${PASSWORD}`), ...headers },
  });

async function post(target, headers?) {
  const [response] = await once(open(target, headers).end('SELECT 1'), 'response');
  let text = '';
  response.on('data', (chunk) => (text += chunk)).on('error', () => {});
  await new Promise((resolve) => response.on('close', resolve));
  return { status: response.statusCode, headers: response.headers, text, isComplete: response.complete };
}

it('passes on the server’s login, and the launcher’s in none of its forms', async () => {
  const login = basic('zoe:пароль');
  const headers = { 'x-planhouse-login': login, 'x-clickhouse-key': PASSWORD, cookie: `a=${PASSWORD}` };
  await post(`${path}?password=${PASSWORD}&database=a`, headers);
  await post(path);
  expect(seen).toMatchObject([{ url: '/prefix?database=a', headers: { authorization: login } }, {}]);
  expect(seen[1].headers.authorization).toBeUndefined();
  expect(JSON.stringify(seen)).not.toContain(PASSWORD);
});

it('lets nothing through that fails a guard or names another path', async () => {
  const refused = [
    await post(path, { host: 'example.test' }),
    await post(path, { origin: 'http://example.test' }),
    await post(path, { authorization: basic('a:wrong') }),
    await post(`${path}../other`),
    await post('/planhouse-relay/0/'),
  ];
  expect(refused.map(({ status }) => status)).toEqual([403, 403, 401, 404, 404]);
  expect(seen).toEqual([]);
});

it('follows no redirect, and lets no browser follow it', async () => {
  answer = (outgoing) => outgoing.writeHead(307, { location: '/elsewhere' }).end();
  const { status, headers, text } = await post(path);
  expect([status, headers.location, seen.length]).toEqual([502, undefined, 1]);
  expect(text).toContain('redirects to /elsewhere');
});

it('passes ClickHouse’s headers, but none that opens a login prompt', async () => {
  answer = (outgoing) =>
    outgoing.writeHead(401, { 'x-clickhouse-exception-code': '194', 'www-authenticate': 'Basic' }).end();
  const { status, headers } = await post(path);
  expect([status, headers['x-clickhouse-exception-code'], headers['www-authenticate']]).toEqual([
    401,
    '194',
    undefined,
  ]);
});

it('breaks a broken transfer after its last byte', async () => {
  const sent = `${'1\n'.repeat(2_000_000)}the error`;
  answer = (outgoing, incoming) => incoming.resume().on('end', () => outgoing.write(sent, () => outgoing.socket.end()));
  const { text, isComplete } = await post(path);
  expect([text.length, text.slice(-9), isComplete]).toEqual([sent.length, 'the error', false]);
});

it('streams both ways', async () => {
  answer = (outgoing, incoming) => incoming.pipe(outgoing);
  const upload = open(path);
  upload.write('first');
  const [response] = await once(upload, 'response');
  expect(String(await once(response, 'data'))).toBe('first');
  upload.end();
  await once(response, 'end');
});

it('says that a server is out of reach', async () => {
  expect((await post(deadPath)).text).toMatch(/^Planhouse cannot reach 127\.0\.0\.1:\d+ \(ECONNREFUSED\)/);
});

it.each(['http://a:secret@localhost:8123', 'http://localhost:8123/?password=secret', 'a:secret@localhost'])(
  'refuses %s without repeating it',
  (url) => expect(() => relayedServers([url])).toThrow(/^--server takes(?!.*secret)/),
);
