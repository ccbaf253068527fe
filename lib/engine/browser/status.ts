/** What the page knows of its in-browser engine. Reading it starts nothing. */
import { createStore } from 'zustand/vanilla';

export type BrowserStatus =
  | { phase: 'idle' | 'starting' }
  | { phase: 'downloading'; loadedBytes: number; totalBytes: number }
  | { phase: 'ready'; version: string }
  | { phase: 'failed'; message: string };

export const browserStatus = createStore<BrowserStatus>(() => ({ phase: 'idle' }));

/** What the last restart cost the user, in words, until they dismiss it. */
export const browserLoss = createStore<string | undefined>(() => undefined);

/** A statement has failed for want of threads. */
export const threadsMissed = createStore<boolean>(() => false);

const WASM_HEADER = [0, 97, 115, 109, 1, 0, 0, 0];
/** A module that declares a 64-bit memory. */
const MEMORY64_PROBE = new Uint8Array([...WASM_HEADER, 5, 3, 1, 4, 1]);

function findLack(): string | undefined {
  if (typeof WebAssembly === 'undefined') return 'WebAssembly';
  if (!WebAssembly.validate(MEMORY64_PROBE)) return '64-bit WebAssembly memory (Memory64)';
  return typeof DecompressionStream === 'undefined' ? 'DecompressionStream' : undefined;
}

/** Undefined if this browser can run the engine. */
export function whyUnsupported(): string | undefined {
  const lack = findLack();
  return (
    lack &&
    `This browser lacks ${lack}, which ClickHouse needs to run in a page. Use Chrome or Edge 133, Firefox 134 or later, or connect to a server.`
  );
}
