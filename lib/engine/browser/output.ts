/** A result's bytes on their way from the worker, which cannot be made to wait, to their reader. */
import { QueryError } from '../errors';

const MAX_UNREAD_BYTES = 512 * 1024 * 1024;

export class Output {
  private readonly chunks: Uint8Array[] = [];
  private unreadBytes = 0;
  private ending: { error?: unknown } | undefined;
  private wake = (): void => {};

  /** `stop` ends the query. */
  constructor(private readonly stop: () => void) {}

  push(bytes: Uint8Array): void {
    if (this.ending || bytes.length === 0) return;
    this.chunks.push(bytes);
    this.unreadBytes += bytes.length;
    this.wake();
    if (this.unreadBytes > MAX_UNREAD_BYTES) {
      this.end(new QueryError('The result came faster than it could be stored.', { kind: 'engine' }));
      this.stop();
    }
  }

  /** Only the first call counts. */
  end(error?: unknown): void {
    this.ending ??= { error };
    this.wake();
  }

  /** Resolves to whether there is more to read. The error comes after the bytes that came before it. */
  async hasMore(): Promise<boolean> {
    while (this.chunks.length === 0 && !this.ending) await new Promise<void>((resolve) => (this.wake = resolve));
    if (this.chunks.length > 0) return true;
    if (this.ending!.error) throw this.ending!.error;
    return false;
  }

  async *read(): AsyncGenerator<Uint8Array> {
    try {
      while (await this.hasMore()) {
        const chunk = this.chunks.shift()!;
        this.unreadBytes -= chunk.length;
        yield chunk;
      }
    } finally {
      if (!this.ending) this.stop();
      this.end();
    }
  }
}
