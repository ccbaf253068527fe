import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { staticSite } from './static-site';

const root = mkdtempSync(join(tmpdir(), 'planhouse-test-'));
const server = createServer(staticSite(join(root, 'out')).handle);

beforeAll(async () => {
  for (const file of ['out/plan/index.html', 'out/404.html', 'out/_next/static/a.js', 'outside.txt']) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), file);
  }
  await once(server.listen(0, '127.0.0.1'), 'listening');
});
afterAll(() => {
  server.close();
  rmSync(root, { recursive: true });
});

test.each([
  ['/plan/?x=1', 200, 'out/plan/index.html', 'no-cache'],
  ['/_next/static/a.js', 200, 'out/_next/static/a.js', 'public, max-age=31536000, immutable'],
  ['/_next/static/gone.js', 404, 'out/404.html', null],
  ['/..%2foutside.txt', 404, 'out/404.html', null],
  ['/%00', 404, 'out/404.html', null],
  ['/%E0', 404, 'out/404.html', null],
])('%s', async (path, ...expected) => {
  const response = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`);
  expect([response.status, await response.text(), response.headers.get('Cache-Control')]).toEqual(expected);
});
