import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sirv from 'sirv';

export interface StaticHost {
  /** Of the site, ending in a slash. */
  url: string;
  folder: string;
  /** The paths that were asked for and not found. */
  missing: string[];
  stop(): Promise<void>;
}

const SUB_PATH = 'team/tools/planhouse';

/** `planhouse export`, served under a sub-path by a plain file server that sets no headers of note. */
export async function startStaticHost(): Promise<StaticHost> {
  const root = mkdtempSync(join(tmpdir(), 'planhouse-test-'));
  const folder = join(root, SUB_PATH);
  execFileSync(process.execPath, ['bin/planhouse.js', 'export', folder]);

  const missing: string[] = [];
  const serve = sirv(root, { dev: true });
  const server = createServer((request, response) =>
    serve(request, response, () => {
      missing.push(request.url!);
      response.writeHead(404).end();
    }),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${SUB_PATH}/`,
    folder,
    missing,
    async stop() {
      server.closeAllConnections();
      await once(server.close(), 'close');
      rmSync(root, { recursive: true, force: true });
    },
  };
}
