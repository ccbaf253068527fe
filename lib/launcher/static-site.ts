import { existsSync, readFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { join } from 'node:path';
import sirv from 'sirv';
import type { Site } from './server';

function sendNotFound(folder: string, response: ServerResponse): void {
  const page = join(folder, '404.html');
  const hasPage = existsSync(page);
  response.writeHead(404, { 'Content-Type': `text/${hasPage ? 'html' : 'plain'}; charset=utf-8` });
  response.end(hasPage ? readFileSync(page) : 'Not found. If the site is not built yet, run `npm run build`.\n');
}

/** Serves the static export in `folder`. */
export function staticSite(folder: string): Site {
  const serve = sirv(folder, {
    // Looks at the disk on each request, so that the folder can be built anew under a running launcher.
    dev: true,
    etag: true,
    setHeaders(response, path) {
      const isHashed = /^\/(?:_next\/static|monaco|engine(?!\/manifest))\//.test(path);
      response.setHeader('Cache-Control', isHashed ? 'public, max-age=31536000, immutable' : 'no-cache');
    },
  });
  return {
    handle(request, response) {
      // Isolation gives the in-browser engine its threads. `require-corp` would also block the request that tells
      // a server without CORS from one that is down.
      response.setHeader('Cross-Origin-Opener-Policy', 'same-origin');
      response.setHeader('Cross-Origin-Embedder-Policy', 'credentialless');
      if (request.method === 'GET' || request.method === 'HEAD') {
        serve(request, response, () => sendNotFound(folder, response));
      } else {
        response.writeHead(405, { Allow: 'GET, HEAD', 'Content-Type': 'text/plain; charset=utf-8' });
        response.end('Queries go to /clickhouse/.\n');
      }
    },
  };
}
