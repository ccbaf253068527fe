/** A result's rows, a few thousand at a time, from the page or from a response that is never held whole. */
import { LineStore } from '@/lib/result/line-store';
import { MAX_SUMMARY_LINES } from '@/lib/result/summary-rows';
import { TableResult, type Column } from '@/lib/result/table-result';
import { HEADER_LINES } from '@/lib/result/tsv';

const BATCH_BYTES = 256 * 1024;
/** With no rows, the totals may come before the header. */
const MAX_HEAD_LINES = 4;
const NEWLINE = 0x0a;

export interface Batch {
  columns: Column[];
  /** As the engine wrote them. Totals and extremes are not among them. */
  lines: string[];
}

export function* batchesOfResult(result: TableResult, end: number = result.rowCount): Generator<Batch> {
  const { columns } = result;
  let lines: string[] = [];
  let size = 0;
  const steps = result.scanLines(
    (line) => {
      lines.push(line);
      size += line.length + 1;
    },
    0,
    end,
  );
  while (!steps.next().done) {
    if (size < BATCH_BYTES) continue;
    yield { columns, lines };
    [lines, size] = [[], 0];
  }
  yield { columns, lines };
}

/** Reads `body` through a series of small tables. The last lines wait for the end, since they may be summaries. */
export async function* batchesOfBody(body: AsyncIterable<Uint8Array>, sql: string): AsyncGenerator<Batch> {
  const tableOf = (store: LineStore): TableResult => {
    const table = new TableResult(sql);
    for (const { bytes } of store.spans(0, store.lineCount)) table.append(bytes);
    return table;
  };
  let store = new LineStore();
  let isWhole = true;
  for await (const chunk of body) {
    if (chunk.length === 0) continue;
    isWhole = chunk.at(-1) === NEWLINE;
    const end = chunk.lastIndexOf(NEWLINE) + 1;
    store.append(chunk.subarray(0, end));
    if (end > 0 && store.lineCount > MAX_HEAD_LINES + MAX_SUMMARY_LINES) {
      const table = tableOf(store);
      yield* batchesOfResult(table, table.rowCount - MAX_SUMMARY_LINES);
      const held = [
        ...store.spans(0, HEADER_LINES),
        ...store.spans(store.lineCount - MAX_SUMMARY_LINES, store.lineCount),
      ];
      store = new LineStore();
      for (const { bytes } of held) store.append(bytes);
    }
    store.append(chunk.subarray(end));
  }
  const table = tableOf(store);
  if (!isWhole || !table.hasOutput) throw new Error('The engine’s answer was cut short.');
  table.finish('complete');
  yield* batchesOfResult(table);
}
