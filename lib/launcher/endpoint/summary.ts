import type { Execution } from './executor';

/** The value of X-ClickHouse-Summary. A figure that is not known is left out. */
export function summaryOf({ rows, rowBytes, usage }: Execution, hasData: boolean, elapsedNs: bigint): string {
  const inserted = { read_rows: rows, read_bytes: rowBytes, written_rows: rows, written_bytes: rowBytes };
  const figures = {
    ...usage,
    // chdb itself counts the rows of an INSERT's data, whatever else is running.
    ...(hasData && rows > 0 && inserted),
    result_rows: rows,
    result_bytes: rowBytes,
    elapsed_ns: elapsedNs,
  };
  return JSON.stringify(figures, (key, value) => (key ? String(value) : value));
}
