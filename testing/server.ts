/** A real clickhouse-server for tests: Debian's package, on loopback, in a temporary folder. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const BINARY = ['/usr/sbin/clickhouse-server', '/usr/bin/clickhouse-server'].find(existsSync);
const START_ATTEMPTS = 3;
const POLL_MS = 50;

/** Whether to run the tests that need a server. In CI they always run, so that a missing server fails them. */
export const hasServer = BINARY !== undefined || process.env.CI === 'true';

/** The server also has `default`, with no password. */
export const USERS = {
  full: { user: 'full', password: 'full-secret' },
  readonly: { user: 'reader', password: 'reader-secret' },
  nonAscii: { user: 'zoe', password: 'pässwörd:пароль 密码' },
} as const;

export interface RunningServer {
  /** Ends in a slash. */
  url: string;
  port: number;
  /** The port of the native protocol, which a browser cannot use. */
  nativePort: number;
  users: typeof USERS;
  /** Runs one statement as `default` and gives its output. Throws the server's error. */
  text(sql: string): Promise<string>;
  stop(): Promise<void>;
}

/** A loopback port on which nothing listens. */
export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

function configuration(folder: string, port: number, nativePort: number): string {
  const account = ({ user, password }: { user: string; password: string }, profile = 'default'): string =>
    `<${user}><password>${password}</password><profile>${profile}</profile><quota>default</quota>
      <networks><ip>127.0.0.1</ip></networks></${user}>`;
  return `<?xml version="1.0" encoding="UTF-8"?>
<yandex>
  <logger><level>error</level><console>1</console></logger>
  <listen_host>127.0.0.1</listen_host>
  <http_port>${port}</http_port>
  <tcp_port>${nativePort}</tcp_port>
  <path>${folder}/data/</path>
  <timezone>UTC</timezone>
  <mark_cache_size>67108864</mark_cache_size>
  <query_log><database>system</database><table>query_log</table>
    <flush_interval_milliseconds>200</flush_interval_milliseconds></query_log>
  <profiles>
    <default><log_queries>1</log_queries></default>
    <readonly><log_queries>1</log_queries><readonly>1</readonly></readonly>
  </profiles>
  <quotas><default/></quotas>
  <users>
    ${account({ user: 'default', password: '' })}
    ${account(USERS.full)}
    ${account(USERS.readonly, 'readonly')}
    ${account(USERS.nonAscii)}
  </users>
</yandex>`;
}

async function launch(binary: string): Promise<RunningServer> {
  const folder = mkdtempSync(join(tmpdir(), 'planhouse-server-'));
  const [port, nativePort] = await Promise.all([freePort(), freePort()]);
  const file = join(folder, 'config.xml');
  writeFileSync(file, configuration(folder, port, nativePort));

  const child = spawn(binary, [`--config-file=${file}`], { cwd: folder, stdio: ['ignore', 'pipe', 'pipe'] });
  // Nothing in the folder is kept, and an orderly end waits for every open connection.
  const kill = (): void => void child.kill('SIGKILL');
  process.once('exit', kill);
  let [log, hasEnded] = ['', false];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (log = (log + chunk).slice(-2000)));
  const closed = once(child, 'close').finally(() => {
    hasEnded = true;
    process.off('exit', kill);
    rmSync(folder, { recursive: true, force: true });
  });

  const url = `http://127.0.0.1:${port}/`;
  async function text(sql: string): Promise<string> {
    const response = await fetch(url, { method: 'POST', body: sql });
    if (!response.ok) throw new Error(await response.text());
    return response.text();
  }
  while (!(await text('SELECT 1').catch(() => ''))) {
    if (hasEnded) throw new Error(`clickhouse-server did not start: ${log}`);
    await sleep(POLL_MS);
  }
  const stop = async (): Promise<void> => {
    kill();
    await closed;
  };
  return { url, port, nativePort, users: USERS, text, stop };
}

export async function startServer(): Promise<RunningServer> {
  if (!BINARY) throw new Error('clickhouse-server is not installed. On Debian, .ci/run installs it.');
  for (let attempt = 1; ; attempt++) {
    try {
      return await launch(BINARY);
    } catch (error) {
      // Another process may have taken a port since it was found free.
      if (attempt === START_ATTEMPTS) throw error;
    }
  }
}
