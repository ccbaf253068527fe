/** Long work on the page's own thread, in slices short enough that typing and scrolling go on. */

const SLICE_MS = 6;

/** Work that yields, after every millisecond or so, the fraction of it that is done. */
export type Steps<Value> = Generator<number, Value, undefined>;

export interface SliceOptions {
  signal?: AbortSignal;
  /** Called between slices, so not at all for work that fits in one. */
  onProgress?(fraction: number): void;
}

/** A message is not delayed as a nested timer is, nor throttled in a hidden tab. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Resolves to what `steps` returns, or rejects with the signal's reason. */
export async function runSliced<Value>(steps: Steps<Value>, { signal, onProgress }: SliceOptions = {}): Promise<Value> {
  for (;;) {
    signal?.throwIfAborted();
    const deadline = performance.now() + SLICE_MS;
    let step = steps.next();
    while (!step.done && performance.now() < deadline) step = steps.next();
    if (step.done) return step.value;
    onProgress?.(step.value);
    await nextTask();
  }
}

/** Makes `steps` the part of a larger work that runs from one fraction of it to another. */
export function* phase<Value>(steps: Steps<Value>, from: number, to: number): Steps<Value> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    yield from + step.value * (to - from);
  }
}
