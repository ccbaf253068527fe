import type { TableResult } from './table-result';
import { displayLength } from './text';

/** The sample is bounded in cells too, so that thousands of columns are measured as fast as a few. */
const SAMPLE_CELLS = 4000;
const SAMPLE_ROWS = { min: 4, max: 400 };
/** Holds a bar of the default width, at three bytes a block. */
const SAMPLE_BYTES = 256;

/** The first rows, which are seen first, then rows spread evenly to the last, then the summaries. */
function sampleLines({ rowCount, columns, summaryRows }: TableResult): number[] {
  const affordable = Math.min(SAMPLE_ROWS.max, Math.max(SAMPLE_ROWS.min, Math.floor(SAMPLE_CELLS / columns.length)));
  const size = Math.min(rowCount, affordable);
  // Reading a distant row indexes its whole block, so only a few are read.
  const spread = Math.min(8, size >> 1);
  const head = Array.from({ length: size - spread }, (_, row) => row);
  const stride = (rowCount - head.length) / spread;
  const rest = Array.from({ length: spread }, (_, step) => head.length + Math.round((step + 1) * stride) - 1);
  return [...head, ...rest, ...summaryRows.map(({ line }) => line)];
}

/** Each column's longest sampled value, in characters of a monospace font. */
export function measureColumns(result: TableResult): number[] {
  const rows = sampleLines(result).map((line) =>
    result.columns.map((_, column) => displayLength(result.cell(line, column, SAMPLE_BYTES).text ?? '')),
  );
  return result.columns.map((_, column) => Math.max(0, ...rows.map((row) => row[column]!)));
}
