import { execFile } from 'node:child_process';
import { constants, existsSync, mkdirSync, openSync, readSync, rmSync } from 'node:fs';
import { Socket } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';

const READ_BYTES = 64 * 1024;

/** Takes a result as it comes. */
export interface Sink {
  /** Returns false to ask for a pause, and then calls `resume` when it can take more. */
  write(chunk: Uint8Array, resume: () => void): boolean;
}

function drain(descriptor: number, sink: Sink): void {
  for (;;) {
    const buffer = Buffer.allocUnsafe(READ_BYTES);
    let length: number;
    try {
      length = readSync(descriptor, buffer);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EAGAIN') return;
      throw error;
    }
    sink.write(buffer.subarray(0, length), () => {});
  }
}

/**
 * Named pipes that the engine writes results to, by INTO OUTFILE. chdb's own stream starts the format anew with
 * each block; a file gets one document, totals included, and a full pipe makes the engine wait for the reader.
 */
export class Pipes {
  readonly #free: string[] = [];
  #count = 0;

  constructor(readonly folder: string) {}

  /**
   * Passes to `sink` all that `write` puts in the pipe whose path it is given.
   * Once `cancelled` fires the sink cannot ask for a pause, as the engine must finish its write to see a KILL.
   */
  async carry<T>(sink: Sink, cancelled: AbortSignal, write: (path: string) => Promise<T>): Promise<T> {
    const path = await this.#take();
    // Open for writing too, so that the pipe does not read as ended before the engine has opened it.
    const descriptor = openSync(path, constants.O_RDWR | constants.O_NONBLOCK);
    const socket = new Socket({ fd: descriptor, writable: false });
    const resume = (): void => void socket.resume();
    socket.on('data', (chunk: Buffer) => {
      if (!sink.write(chunk, resume) && !cancelled.aborted) socket.pause();
    });
    cancelled.addEventListener('abort', resume);
    try {
      return await write(path);
    } finally {
      cancelled.removeEventListener('abort', resume);
      // The rest is in the socket's buffer, which read() hands to the listener, and then in the pipe.
      while (socket.read() !== null);
      drain(descriptor, sink);
      socket.destroy();
      this.#free.push(path);
    }
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }

  async #take(): Promise<string> {
    const path = this.#free.pop() ?? join(this.folder, String(++this.#count));
    // The system may clear old files out of its temporary folder at any time.
    if (!existsSync(path)) {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      await promisify(execFile)('mkfifo', ['-m', '600', path]);
    }
    return path;
  }
}
