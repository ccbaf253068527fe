import { LineStore } from './line-store';
import { StreamedResult } from './streamed-result';
import { unescapeTsv } from './tsv';

const HEADER_LINES = 2;

export interface Column {
  name: string;
  type: string;
}

/** A TabSeparatedWithNamesAndTypes answer, kept as bytes. */
export class TableResult extends StreamedResult {
  readonly kind = 'table';
  columns: Column[] = [];
  private readonly lines = new LineStore();

  constructor(readonly sql: string) {
    super();
  }

  get hasOutput(): boolean {
    return this.columns.length > 0;
  }

  get rowCount(): number {
    return Math.max(0, this.lines.lineCount - HEADER_LINES);
  }

  protected keep(chunk: Uint8Array): void {
    this.lines.append(chunk);
    if (this.hasOutput || this.lines.lineCount < HEADER_LINES) return;
    const [names, types] = [0, 1].map((line) =>
      new TextDecoder().decode(this.lines.line(line)).split('\t').map(unescapeTsv),
    );
    this.columns = names!.map((name, index) => ({ name, type: types![index] ?? '' }));
  }
}
