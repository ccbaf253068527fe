import type { Steps } from '@/lib/slices';
import { BoundedCache } from './bounded-cache';
import { LineStore } from './line-store';
import { StreamedResult } from './streamed-result';
import { MAX_SUMMARY_LINES, requestedSummaries, splitSummaries, type SummaryRow } from './summary-rows';
import { decodeText, leadingBytes } from './text';
import { HEADER_LINES, parseField, unescapeTsv } from './tsv';
import { mayBeBlank } from './types';

const TAB = 0x09;
const TOTALS_LINES = 2;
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
  private firstRowLine = HEADER_LINES;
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

  /** The fields of some rows or summaries as they arrived, for `parseField`. Decoding them together is far cheaper. */
  rawFields(lines: number[]): string[][] {
    const text = decodeText(this.lines.join(lines.map((line) => this.firstRowLine + line)));
    return text.split('\n').map((line) => line.split('\t'));
  }

  /** Visits the rows from `start` up to `end` in order, each as the line that arrived. Run it with `runSliced`. */
  *scanLines(visit: (line: string, row: number) => void, start: number = 0, end: number = this.rowCount): Steps<void> {
    for (const { firstLine, bytes } of this.lines.spans(this.firstRowLine + start, this.firstRowLine + end)) {
      const text = decodeText(bytes);
      let row = firstLine - this.firstRowLine;
      for (let at = 0; at < text.length;) {
        const lineEnd = text.indexOf('\n', at);
        visit(text.slice(at, lineEnd), row++);
        at = lineEnd + 1;
      }
      yield (row - start) / (end - start);
    }
  }

  /** Visits one column's values in order, far faster than `cell` can. `null` is NULL. Run it with `runSliced`. */
  scanColumn(
    column: number,
    visit: (text: string | null, row: number) => void,
    start?: number,
    end?: number,
  ): Steps<void> {
    return this.scanLines((line, row) => visit(parseField(fieldOf(line, column)), row), start, end);
  }

  protected keep(chunk: Uint8Array): void {
    this.lines.append(chunk);
    if (!this.hasOutput) this.readHeader();
    this.rowCount = Math.max(0, this.lines.lineCount - this.firstRowLine);
  }

  private readHeader(): void {
    // With no rows, 26.7 writes the totals first: SELECT count() FROM numbers(0) GROUP BY number WITH TOTALS
    const startsWithTotals = this.lines.lineCount > 0 && this.lines.line(0).length === 0;
    this.firstRowLine = HEADER_LINES + (startsWithTotals ? TOTALS_LINES : 0);
    if (this.lines.lineCount < this.firstRowLine) return;
    const read = (line: number): string[] => decodeText(this.lines.line(line)).split('\t').map(unescapeTsv);
    const types = read(this.firstRowLine - 1);
    this.columns = read(this.firstRowLine - 2).map((name, index) => ({ name, type: types[index] ?? '' }));
    if (startsWithTotals) this.summaryRows = [{ label: 'Totals', line: -HEADER_LINES - 1 }];
  }

  protected override close(): void {
    if (this.rowCount === 0) return;
    const isBlank = (line: number): boolean => this.lines.line(this.firstRowLine + line).length === 0;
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
    const bytes = this.lines.line(this.firstRowLine + line);
    const starts = new Uint32Array(this.columns.length + 1).fill(bytes.length + 1, 1);
    for (let column = 1; column < this.columns.length; column++) {
      const tab = bytes.indexOf(TAB, starts[column - 1]);
      if (tab < 0) break;
      starts[column] = tab + 1;
    }
    return { bytes, starts };
  }
}

function fieldOf(line: string, column: number): string {
  let start = 0;
  for (let skipped = 0; skipped < column; skipped++) start = line.indexOf('\t', start) + 1;
  const end = line.indexOf('\t', start);
  return end < 0 ? line.slice(start) : line.slice(start, end);
}
