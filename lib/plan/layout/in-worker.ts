import type { Layout } from './geometry';
import type { LayoutRequest } from './layout';

/** Kept between layouts, since starting a worker takes longer than most of them. */
let idleWorker: Worker | undefined;

const startWorker = (): Worker => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });

/** Starts the worker ahead of a layout that is about to be wanted. */
export function prepareLayout(): void {
  const worker = (idleWorker ??= startWorker());
  worker.onerror = () => idleWorker === worker && (idleWorker = undefined);
}

/** Runs `layOut` off the main thread. Aborting ends the work and rejects with the signal's reason. */
export function layOutInWorker(request: LayoutRequest, signal: AbortSignal): Promise<Layout> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const worker = idleWorker ?? startWorker();
    idleWorker = undefined;

    const fail = (reason: unknown) => {
      worker.terminate();
      reject(reason);
    };
    const abort = () => fail(signal.reason);
    signal.addEventListener('abort', abort, { once: true });
    worker.onerror = (event) => fail(new Error(event.message || 'The layout worker could not be loaded.'));
    worker.onmessage = ({ data }: MessageEvent<Layout>) => {
      signal.removeEventListener('abort', abort);
      idleWorker?.terminate();
      idleWorker = worker;
      resolve(data);
    };
    worker.postMessage(request);
  });
}
