/** Results in the user's own FORMAT, which are shown and saved as they came. */
import { LineStore } from './line-store';
import { StreamedResult } from './streamed-result';

abstract class DocumentResult extends StreamedResult {
  private readonly chunks: Uint8Array[] = [];

  constructor(readonly format: string) {
    super();
  }

  get hasOutput(): boolean {
    return this.byteLength > 0;
  }

  toBlob(): Blob {
    return new Blob(this.chunks as Uint8Array<ArrayBuffer>[], { type: 'application/octet-stream' });
  }

  protected keep(chunk: Uint8Array): void {
    this.chunks.push(chunk);
  }
}

export class BinaryResult extends DocumentResult {
  readonly kind = 'binary';
}

export class TextResult extends DocumentResult {
  readonly kind = 'text';
  readonly lines = new LineStore();

  protected override keep(chunk: Uint8Array): void {
    super.keep(chunk);
    this.lines.append(chunk);
  }

  protected override close(): void {
    this.lines.endLine();
  }
}
