/** One life of the engine: a worker, from its start to its crash. Its caller sends one order at a time. */
import type { Progress } from '../engine';
import { parseEngineError, QueryError } from '../errors';
import type { Booted, Controls, Order, Outcome, Report } from './worker/messages';

/** Nearly every query ends within a block of being told to. One that has not by now is ended with its worker. */
const STOP_PATIENCE_MS = 8000;
/** The worker clears the flag as a query starts, which may be just after it was set. */
const REPEAT_CANCEL_MS = 20;

export interface QueryOptions {
  format?: string;
  data?: Blob;
  signal?: AbortSignal;
  onOutput?(bytes: Uint8Array): void;
}

export class Instance {
  /** Why it ended, as the start of a sentence. */
  death: string | undefined;
  onDeath: (() => void) | undefined;
  private readonly worker: Worker;
  private shared: Controls | undefined;
  private counters: BigInt64Array | undefined;
  private pending: ({ resolve(value: unknown): void; reject(error: Error): void } & QueryOptions) | undefined;

  constructor(workerUrl: string) {
    this.worker = new Worker(workerUrl, { type: 'module', name: 'ClickHouse' });
    this.worker.onmessage = ({ data }: MessageEvent<Report>) => this.receive(data);
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.end(`The engine crashed (${event.message || 'its script did not load'})`);
    };
  }

  /** Resolves to the compiled module, with which the next instance starts sooner. */
  async boot(scriptUrl: string, source: Blob | WebAssembly.Module): Promise<WebAssembly.Module> {
    const { module, shared } = await this.send<Booted>({ type: 'boot', scriptUrl, source });
    this.shared = shared;
    return module;
  }

  async query(connection: number, sql: string, options: QueryOptions = {}): Promise<Outcome> {
    const { format = 'TabSeparated', data, signal } = options;
    signal?.throwIfAborted();
    // See worker/heartbeat.ts.
    const stopUrl = signal && !this.shared ? URL.createObjectURL(new Blob()) : undefined;
    let repeat: ReturnType<typeof setInterval> | undefined;
    let patience: ReturnType<typeof setTimeout> | undefined;
    const stop = (): void => {
      if (stopUrl) URL.revokeObjectURL(stopUrl);
      else repeat = setInterval(() => Atomics.store(this.shared!.cancel, 0, 1), REPEAT_CANCEL_MS);
      patience = setTimeout(() => this.end('The query could not be stopped in any other way'), STOP_PATIENCE_MS);
    };
    signal?.addEventListener('abort', stop);
    this.counters = signal && this.shared?.counters;
    try {
      return await this.send<Outcome>({ type: 'query', connection, sql, format, data, stopUrl }, options);
    } finally {
      signal?.removeEventListener('abort', stop);
      clearInterval(repeat);
      clearTimeout(patience);
      if (stopUrl) URL.revokeObjectURL(stopUrl);
      this.counters = undefined;
    }
  }

  async close(connection: number): Promise<void> {
    if (!this.death) await this.send({ type: 'close', connection });
  }

  /** Of the running query, if it can be stopped. The engine counts neither memory nor written rows for us. */
  progress(): Progress | undefined {
    if (!this.counters) return undefined;
    const [, readRows = 0, totalRows = 0, readBytes = 0] = Array.from(this.counters, Number);
    return { readRows, totalRows, readBytes, writtenRows: 0, memoryBytes: 0 };
  }

  end(reason: string): void {
    if (this.death) return;
    this.death = reason;
    this.worker.terminate();
    this.onDeath?.();
    this.pending?.reject(new Error(reason));
  }

  private send<T>(order: Order, options?: QueryOptions): Promise<T> {
    if (this.death) return Promise.reject(new Error(this.death));
    return new Promise<T>((resolve, reject) => {
      this.pending = { ...options, resolve, reject };
      this.worker.postMessage(order);
    });
  }

  private receive(report: Report): void {
    switch (report.type) {
      case 'output':
        return this.pending?.onOutput?.(report.bytes);
      case 'progress':
        this.counters = report.counters;
        return;
      case 'done':
        return this.pending?.resolve(report.value);
      case 'refused':
        return this.pending?.reject(
          parseEngineError(report.message) ?? new QueryError(report.message, { kind: 'engine' }),
        );
      case 'crashed':
        return this.end(`The engine crashed (${report.message})`);
    }
  }
}
