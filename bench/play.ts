/** ClickHouse Play is a text inside the engine's library. It is read from there on each run, and kept nowhere. */
import { createReadStream, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const PACKAGES = fileURLToPath(new URL('../node_modules/@chdb', import.meta.url));
const TITLE = '<title>ClickHouse Query</title>';
const CHUNK_BYTES = 8 * 1024 * 1024;

export const PLAY_PATH = 'play';

export async function readPlay(): Promise<Buffer> {
  const library = readdirSync(PACKAGES)
    .map((name) => join(PACKAGES, name, 'libchdb.so'))
    .find((path) => existsSync(path));
  if (!library) throw new Error(`There is no libchdb.so under ${PACKAGES} to read ClickHouse Play from.`);

  // The page is far smaller than a chunk, so it lies whole within some two neighbours.
  let previous: Buffer = Buffer.alloc(0);
  for await (const chunk of createReadStream(library, { highWaterMark: CHUNK_BYTES })) {
    const both = Buffer.concat([previous, chunk]);
    const title = both.indexOf(TITLE);
    const end = title < 0 ? -1 : both.indexOf(0, title);
    if (end >= 0) return both.subarray(both.lastIndexOf('<!DOCTYPE', title), end);
    previous = chunk;
  }
  throw new Error(`${library} holds no page with ${TITLE}.`);
}
