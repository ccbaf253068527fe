import type { QueryResponse } from '@/lib/engine/engine';
import { classify } from '@/lib/sql/classify';
import { BinaryResult, TextResult } from './document-result';
import { isBinaryFormat } from './formats';
import { TableResult } from './table-result';
import { TABLE_FORMAT } from './tsv';

export type QueryResult = TableResult | TextResult | BinaryResult;

/** Holds ten million rows of 26 bytes each, and ends an endless query within seconds. */
export const DEFAULT_BUDGET_BYTES = 256 * 1024 * 1024;

/** An empty result of the kind that suits `response`, for `readResult` to fill. */
export function createResult(response: QueryResponse, sql: string): QueryResult {
  const { verb, format } = classify(sql);
  // The FORMAT of an INSERT describes its data, not an answer.
  if (verb === 'INSERT' || (response.format === TABLE_FORMAT && !format)) return new TableResult(sql);
  return isBinaryFormat(response.format) ? new BinaryResult(response.format) : new TextResult(response.format);
}

/**
 * Drains the body into `result`. Past the budget it ends the query and marks the result capped. If the body throws,
 * the whole rows so far are kept, the result is marked incomplete and the error is thrown on.
 */
export async function readResult(
  result: QueryResult,
  response: QueryResponse,
  { budgetBytes = DEFAULT_BUDGET_BYTES }: { budgetBytes?: number } = {},
): Promise<void> {
  try {
    for await (const chunk of response.body) {
      const roomBytes = budgetBytes - result.byteLength;
      if (chunk.length > roomBytes) {
        result.append(chunk.subarray(0, roomBytes));
        result.finish('capped');
        return;
      }
      result.append(chunk);
    }
    result.finish('complete');
  } catch (error) {
    if (result.state === 'loading') result.finish('incomplete');
    throw error;
  }
}
