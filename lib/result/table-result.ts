import { BoundedCache } from './bounded-cache';
import { LineStore } from './line-store';
import { StreamedResult } from './streamed-result';
import { requestedSummaries, splitSummaries, type SummaryRow } from './summary-rows';
import { decodeText, leadingBytes } from './text';
import { parseField, unescapeTsv } from './tsv';
import { mayBeBlank } from './types';

const TAB = 0x09;
const HEADER_LINES = 2;
/** Totals and extremes, with the blank line before each. */
const MAX_SUMMARY_LINES = 5;
/** How many rows keep their field offsets: a few screenfuls. */
const INDEXED_ROWS = 256;

export interface Column {
  name: string;
  type: string;
}

export interface Cell {
  /** `null` is NULL. Bytes that are not UTF-8 are kept as `decodeText` describes. */
  text: string | null;
  /** Whether `text` is only the start of the value. */
  isCut: boolean;
}

/** A TabSeparatedWithNamesAndTypes answer, kept as bytes and decoded a cell at a time. */
export class TableResult extends StreamedResult {
  readonly kind = 'table';
  columns: Column[] = [];
  rowCount = 0;
  /** Totals and extremes, known once the result is complete. They are not among the `rowCount` rows. */
  summaryRows: SummaryRow[] = [];
  private readonly lines = new LineStore();
  private readonly fields = new BoundedCache(INDEXED_ROWS, (line: number) => this.indexFields(line));

  constructor(private readonly sql: string) {
    super();
  }

  get hasOutput(): boolean {
    return this.columns.length > 0;
  }

  /** `line` is a row's index, or a summary row's `line`. No more than `limitBytes` of the field are decoded. */
  cell(line: number, column: number, limitBytes: number = Infinity): Cell {
    const { bytes, starts } = this.fields.get(line);
    const field = bytes.subarray(starts[column], starts[column + 1]! - 1);
    if (field.length <= limitBytes) return { text: parseField(decodeText(field)), isCut: false };
    const start = decodeText(leadingBytes(field, limitBytes));
    return { text: parseField(start.replace(/\\+$/, '')), isCut: true };
  }

  protected keep(chunk: Uint8Array): void {
    this.lines.append(chunk);
    if (this.lines.lineCount < HEADER_LINES) return;
    this.rowCount = this.lines.lineCount - HEADER_LINES;
    if (this.hasOutput) return;
    const [names, types] = [0, 1].map((line) => decodeText(this.lines.line(line)).split('\t').map(unescapeTsv));
    this.columns = names!.map((name, index) => ({ name, type: types![index] ?? '' }));
  }

  protected override close(): void {
    const isBlank = (line: number): boolean => this.lines.line(line + HEADER_LINES).length === 0;
    const blankMayBeRow = this.columns.length === 1 && mayBeBlank(this.columns[0]!.type);
    if (this.state === 'complete') {
      const possible = blankMayBeRow ? requestedSummaries(this.sql) : { totals: true, extremes: true };
      Object.assign(this, splitSummaries(this.rowCount, isBlank, possible));
    } else if (!blankMayBeRow) {
      // Cut off among the summaries, a lone line could be the totals or the minimum: show neither.
      for (let line = Math.max(0, this.rowCount - MAX_SUMMARY_LINES); line < this.rowCount; line++) {
        if (isBlank(line)) this.rowCount = line;
      }
    }
  }

  private indexFields(line: number): { bytes: Uint8Array; starts: Uint32Array } {
    const bytes = this.lines.line(line + HEADER_LINES);
    const starts = new Uint32Array(this.columns.length + 1).fill(bytes.length + 1, 1);
    for (let column = 1; column < this.columns.length; column++) {
      const tab = bytes.indexOf(TAB, starts[column - 1]);
      if (tab < 0) break;
      starts[column] = tab + 1;
    }
    return { bytes, starts };
  }
}
