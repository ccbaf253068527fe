/**
 * The launcher answers only pages of its own origin, and does not serve Play. So this server serves both products, and
 * passes the queries of both on to the launcher: neither has a shorter way than the other.
 */
import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pipeline } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { staticSite } from '@/lib/launcher/static-site';
import { PLAY_PATH, readPlay } from './play';

/** Play may load nothing from another host. */
const PLAY_POLICY = "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:";

export async function startFront(launcherPort: number): Promise<{ url: string; stop(): void }> {
  const play = await readPlay();
  const site = staticSite(fileURLToPath(new URL('../out', import.meta.url)));

  const server = createServer((request, response) => {
    const { url = '/', method, headers } = request;
    const path = url.split('?', 1)[0]!;
    // Play sends its queries to the root of its origin.
    const isFromPlay = path === '/' && method !== 'GET' && method !== 'HEAD';
    if (path === `/${PLAY_PATH}`) {
      response.writeHead(200, { 'Content-Type': 'text/html; charset=utf-8', 'Content-Security-Policy': PLAY_POLICY });
      response.end(play);
    } else if (isFromPlay || path.startsWith('/clickhouse') || path === '/planhouse.json') {
      const target = { host: '127.0.0.1', port: launcherPort, path: isFromPlay ? `/clickhouse${url}` : url };
      const onward = forward({ ...target, method, headers }, (answer) =>
        pipeline(answer, response.writeHead(answer.statusCode!, answer.headers), () => {}),
      );
      request.pipe(onward).on('error', () => response.destroy());
    } else {
      site.handle(request, response);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    stop: () => server.close().closeAllConnections(),
  };
}
