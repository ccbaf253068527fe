/** What the page and the engine's worker say to each other. The worker does one order at a time. */

export type Order =
  /** A Blob is the gzipped module. */
  | { type: 'boot'; scriptUrl: string; source: Blob | WebAssembly.Module }
  | { type: 'close'; connection: number }
  /** A connection is opened by its first query. */
  | { type: 'query'; connection: number; sql: string; format: string; data?: Blob; stopUrl?: string };

export interface Booted {
  module: WebAssembly.Module;
  /** The threaded build's memory, through which the page stops and watches a query. */
  shared?: Controls;
}

export interface Controls {
  /** 1 ends the running query. */
  cancel: Int32Array;
  /** A sequence number, rows read, rows to read, bytes read. */
  counters: BigInt64Array;
}

export interface Outcome {
  bytes: Uint8Array;
  readRows: number;
  readBytes: number;
}

export type Report =
  | { type: 'done'; value: Booted | Outcome | undefined }
  | { type: 'refused'; message: string }
  | { type: 'crashed'; message: string }
  | { type: 'output'; bytes: Uint8Array }
  | { type: 'progress'; counters: BigInt64Array };

/** What is written here reaches the page as `output`. */
export const OUTPUT_PATH = '/dev/result';
/** Holds an order's `data` while its query runs. */
export const INPUT_PATH = '/tmp/request-data';
