/** Queries that turn an aggregate state into its value. */
import { classify } from '@/lib/sql/classify';
import { isTrivia, tokenize } from '@/lib/sql/lexer';
import { quoteIdentifier, quoteString } from '@/lib/sql/quote';
import { hexOfBytes } from './text';

/** In hex, this still fits the engine's default `max_query_size` of 256 KiB. */
const MAX_INLINE_STATE_BYTES = 120_000;

/** Carries the state itself, so it reads no table and runs nothing again. Undefined if the state is too large. */
export function finalizeStateSql(state: Uint8Array, type: string): string | undefined {
  if (state.length > MAX_INLINE_STATE_BYTES) return undefined;
  return `SELECT finalizeAggregation(CAST(\n  unhex('${hexOfBytes(state)}'),\n  ${quoteString(type)}\n)) AS value`;
}

/** The query again, with the column finalized. Undefined for anything but a query that only reads. */
export function finalizeColumnSql(sql: string, columnName: string): string | undefined {
  const { isQuery, mayWrite, format } = classify(sql);
  if (!isQuery || mayWrite) return undefined;
  const bare = format ? sql.slice(0, format.start) + sql.slice(format.end) : sql;
  const end = tokenize(bare).findLast((token) => !isTrivia(token) && token.kind !== 'semicolon')!.end;
  const name = quoteIdentifier(columnName);
  return `SELECT * REPLACE (finalizeAggregation(${name}) AS ${name})\nFROM (\n${bare.slice(0, end)}\n)`;
}
