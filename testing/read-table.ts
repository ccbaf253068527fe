import type { QueryResponse } from '@/lib/engine/engine';
import { createResult, readResult } from '@/lib/result/read-result';
import type { TableResult } from '@/lib/result/table-result';
import { TABLE_FORMAT } from '@/lib/result/tsv';

/** A response whose body is `chunks`; an error among them is thrown in its turn. */
export function responseOf(
  chunks: Iterable<string | Uint8Array | Error>,
  format: string = TABLE_FORMAT,
): QueryResponse {
  async function* body(): AsyncGenerator<Uint8Array> {
    for (const chunk of chunks) {
      if (chunk instanceof Error) throw chunk;
      yield typeof chunk === 'string' ? new TextEncoder().encode(chunk) : chunk;
    }
  }
  return { format, body: body(), summary: () => ({}) };
}

/** The table that `chunks` make as the answer to `sql`. */
export async function readTable(
  sql: string,
  chunks: Iterable<string | Uint8Array>,
  budgetBytes?: number,
): Promise<TableResult> {
  const response = responseOf(chunks);
  const result = createResult(response, sql);
  if (result.kind !== 'table') throw new Error(`Expected a table, got ${result.kind}`);
  await readResult(result, response, { budgetBytes });
  return result;
}
