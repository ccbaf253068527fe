import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { errorMessage } from '@/lib/engine/errors';
import { RELAY_PATH } from '@/lib/engine/relay-protocol';
import { Endpoint } from './endpoint/endpoint';
import { isLoopback, whyForeign } from './endpoint/guards';
import { StartError } from './errors';
import { FILES_PATH, NamedFiles } from './named-files';
import { Relay } from './relay/relay';
import { relayedServers } from './relay/servers';

/** What answers every path but the launcher's own. */
export interface Site {
  handle(request: IncomingMessage, response: ServerResponse): void;
}

export interface LauncherOptions {
  host: string;
  port: number;
  dataDir: string;
  password: string | undefined;
  site: Site;
  /** The paths named on the command line. */
  files: string[];
  /** The addresses to relay to. */
  servers: string[];
}

export interface Launcher {
  /** Resolves to the URL to open, once the engine takes queries. */
  start(): Promise<string>;
  stop(): Promise<void>;
}

/** Slashes may be doubled: @clickhouse/client adds `/ping` to a path that already ends in one. */
const ENDPOINT_PATH = /^\/clickhouse(?:\/+(.*))?$/;
/** As on a ClickHouse server, where a query may travel in the URL. */
const MAX_HEADER_BYTES = 1024 * 1024;
/** Longer than any client keeps an idle socket, so that we never close one that is about to be used. */
const KEEP_ALIVE_MS = 30_000;
const HAS_CHDB = process.platform !== 'win32';
const ENGINE_OFF = `The embedded engine is off, because ${HAS_CHDB ? 'Planhouse listens beyond loopback' : 'chdb has no build for Windows'}.`;

async function listen(server: Server, { host, port }: LauncherOptions): Promise<AddressInfo> {
  try {
    await once(server.listen(port, host), 'listening');
    return server.address() as AddressInfo;
  } catch (error) {
    switch ((error as NodeJS.ErrnoException).code) {
      case 'EADDRINUSE':
        throw new StartError(
          `Port ${port} is already in use: stop what uses it, or pass another --port (the browser keeps saved work per port).`,
        );
      case 'EACCES':
        throw new StartError(`You may not listen on port ${port}: pass a --port above 1023.`);
      default:
        throw new StartError(`Cannot listen on ${host} (${errorMessage(error)}): pass a --host of this machine.`);
    }
  }
}

function urlOf({ address, family, port }: AddressInfo, host: string): string {
  if (host === 'localhost' || address === '0.0.0.0' || address === '::') return `http://localhost:${port}/`;
  return `http://${family === 'IPv6' ? `[${address}]` : address}:${port}/`;
}

export function createLauncher(options: LauncherOptions): Launcher {
  let endpoint: Endpoint | undefined;
  let relay: Relay | undefined;
  const files = new NamedFiles(options.files, options.password);

  function route(request: IncomingMessage, response: ServerResponse): void {
    response.setHeader('X-Frame-Options', 'DENY');
    response.setHeader('Content-Security-Policy', "frame-ancestors 'none'");
    response.setHeader('X-Content-Type-Options', 'nosniff');
    const path = request.url!.split('?', 1)[0]!;
    const endpointPath = ENDPOINT_PATH.exec(path);
    if (path === '/planhouse.json') {
      response.writeHead(200, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' });
      const embedded = Boolean(endpoint) && !whyForeign(request.headers);
      const servers = (embedded && relay?.servers) || [];
      response.end(JSON.stringify({ embedded, servers, ...(embedded && files.areWaiting && { files: true }) }));
    } else if (endpoint && path.startsWith(FILES_PATH)) {
      files.handle(request, response);
    } else if (relay && path.startsWith(RELAY_PATH)) {
      relay.handle(request, response);
    } else if (!endpointPath) {
      options.site.handle(request, response);
    } else if (endpoint) {
      void endpoint.handle(request, response, `/${endpointPath[1] ?? ''}`);
    } else {
      response.writeHead(403, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${ENGINE_OFF}\n`);
    }
  }

  // No request timeout: an INSERT's body may take any time to arrive.
  const server = createServer({ maxHeaderSize: MAX_HEADER_BYTES, requestTimeout: 0 }, route);
  server.keepAliveTimeout = KEEP_ALIVE_MS;

  return {
    async start() {
      const servers = relayedServers(options.servers);
      await files.check();
      const address = await listen(server, options);
      if (!HAS_CHDB && options.files.length > 0) {
        throw new StartError(`${ENGINE_OFF} Leave out the files, and drop them on the page.`);
      } else if (HAS_CHDB && isLoopback(address.address)) {
        relay = new Relay(servers, options.password);
        endpoint = new Endpoint(options.dataDir, options.password);
        await endpoint.start();
        await files.open(urlOf(address, options.host));
      } else if (options.files.length > 0) {
        throw new StartError('Files are opened on loopback only: leave out --host, or the files.');
      } else if (servers.length > 0) {
        throw new StartError('Servers are relayed on loopback only: leave out --host, or --server.');
      } else {
        console.error(ENGINE_OFF);
      }
      return urlOf(address, options.host);
    },
    async stop() {
      await files.stop();
      server.close();
      await endpoint?.stop();
      server.closeAllConnections();
    },
  };
}
