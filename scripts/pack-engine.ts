/** Writes chdb-wasm and its worker to `public/engine/`: gzipped, in parts that any host takes, and named by content. */
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import envPaths from 'env-paths';
import { build } from 'esbuild';
import type { Build, Manifest } from '@/lib/engine/browser/download';

const FOLDER = 'public/engine';
const PACKAGE = 'node_modules/chdb-wasm';
/** Compressing takes far longer than the rest, so all of a user's checkouts do it once for each version. */
const CACHE = join(envPaths('planhouse', { suffix: '' }).cache, 'engine');
/** Well under the 25 MB that some hosts allow. A download that is cut goes on from the last whole part. */
const PART_BYTES = 8_000_000;

function write(content: Uint8Array, extension: string): string {
  const name = `${createHash('sha256').update(content).digest('hex').slice(0, 20)}.${extension}`;
  fs.writeFileSync(join(FOLDER, name), content);
  return name;
}

async function pack(variant: string, folder: string): Promise<Build> {
  const { version } = JSON.parse(fs.readFileSync(join(PACKAGE, 'package.json'), 'utf8'));
  const cached = join(CACHE, `${version}-${variant}.gz`);
  if (!fs.existsSync(cached)) {
    fs.writeFileSync(`${cached}.${process.pid}`, await promisify(gzip)(fs.readFileSync(join(folder, 'chdb.wasm'))));
    fs.renameSync(`${cached}.${process.pid}`, cached);
  }
  const packed = fs.readFileSync(cached);
  const parts = Array.from({ length: Math.ceil(packed.length / PART_BYTES) }, (_, index) => {
    const part = packed.subarray(index * PART_BYTES, (index + 1) * PART_BYTES);
    // Some hosts would send a `.gz` with Content-Encoding, and a part does not unpack by itself.
    return { name: write(part, 'bin'), bytes: part.length };
  });
  return { script: write(fs.readFileSync(join(folder, 'chdb.mjs')), 'js'), parts };
}

fs.rmSync(FOLDER, { recursive: true, force: true });
for (const folder of [FOLDER, CACHE]) fs.mkdirSync(folder, { recursive: true });
const [threaded, single, worker] = await Promise.all([
  pack('threaded', `${PACKAGE}/dist`),
  pack('single', `${PACKAGE}/dist/st`),
  build({ entryPoints: ['lib/engine/browser/worker/main.ts'], bundle: true, format: 'esm', write: false }),
]);
const manifest: Manifest = { worker: write(worker.outputFiles[0]!.contents, 'js'), threaded, single };
fs.writeFileSync(join(FOLDER, 'manifest.json'), JSON.stringify(manifest));
