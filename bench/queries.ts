import type { RunningLauncher } from '@/testing/launcher';

const FIVE_COLUMNS =
  "number, toString(number), number / 7, toDate('2024-01-01') + number % 365, hex(cityHash64(number))";

export interface RowsQuery {
  sql: string;
  rows: number;
  /** The last cells of the first and the last row, by which a page is seen to show this result and not the one before. */
  firstHash: string;
  lastHash: string;
}

let nextStart = 0;

/** Each query starts one number later than the last. */
export async function rowsQuery(launcher: RunningLauncher, rows: number): Promise<RowsQuery> {
  const start = nextStart++;
  const hashes = [start, start + rows - 1].map((number) => `hex(cityHash64(toUInt64(${number})))`);
  const [firstHash, lastHash] = (await launcher.ask(`SELECT ${hashes}`)).split('\t') as [string, string];
  return { sql: `SELECT ${FIVE_COLUMNS} FROM numbers(${start}, ${rows})`, rows, firstHash, lastHash };
}
