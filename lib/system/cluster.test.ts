import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { hostname, tmpdir } from 'node:os';
import { Session } from 'chdb';
import { expect, it, onTestFinished } from 'vitest';
import { browseSql, defaultBrowse } from './browse';
import { CLUSTERS_SQL, HOST_COLUMN } from './cluster';

/** A cluster whose two replicas are the engine itself: one at its own port, held here, is read in the process. */
async function openPair(): Promise<Session> {
  const listener = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const { port } = listener.address() as AddressInfo;
  const folder = mkdtempSync(`${tmpdir()}/planhouse-cluster-`);
  // clusterAllReplicas asks each host and port once, so the two need different names.
  const replicas = ['127.0.0.1', 'localhost']
    .map((host) => `<replica><host>${host}</host><port>${port}</port></replica>`)
    .join('');
  const servers = `<remote_servers><pair><shard>${replicas}</shard></pair></remote_servers>`;
  writeFileSync(`${folder}/config.xml`, `<clickhouse><tcp_port>${port}</tcp_port>${servers}</clickhouse>`);
  const session = new Session(`${folder}/data`, { connectionArgs: [`--config-file=${folder}/config.xml`] });
  onTestFinished(() => {
    session.close();
    listener.close();
    rmSync(folder, { recursive: true, force: true });
  });
  return session;
}

it('reads, filters and sorts a table on every replica, with its host', async () => {
  const session = await openPair();
  expect(session.query(CLUSTERS_SQL, 'TSV')).toBe('pair\t2\n');

  const table = {
    name: 'databases',
    engine: 'SystemDatabases',
    comment: '',
    columns: [{ name: 'name', type: 'String' }],
  };
  const conditions = [
    { column: HOST_COLUMN, operator: '=' as const, value: hostname() },
    { column: 'name', operator: '=' as const, value: 'system' },
  ];
  const browse = { ...defaultBrowse(table), text: 'SYS', conditions, sort: { column: HOST_COLUMN, descending: false } };
  expect(session.query(browseSql(table, browse, 'pair'), 'TSV')).toBe(`${hostname()}\tsystem\n`.repeat(2));
});
