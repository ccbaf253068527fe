import { createWriteStream } from 'node:fs';
import { finished } from 'node:stream/promises';
import type { Sink } from '../engine/pipes';

/** Runs `work` with a sink that fills the file at `path`. If the disk fails, that is the error. */
export async function spooled<T>(path: string, work: (sink: Sink) => Promise<T>): Promise<T> {
  const file = createWriteStream(path);
  const written = finished(file);
  written.catch(() => {});
  let resume: (() => void) | undefined;
  for (const event of ['drain', 'close']) file.on(event, () => resume?.());
  try {
    return await work({
      write(chunk, onResume) {
        resume = onResume;
        return file.destroyed || file.write(chunk);
      },
    });
  } finally {
    file.end();
    await written;
  }
}
