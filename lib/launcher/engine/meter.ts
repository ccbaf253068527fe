import { OWN_CONNECTION, type Order, type Outcome } from './messages';

/** What a query read and wrote, by the names of X-ClickHouse-Summary. */
export interface Usage {
  read_rows: number;
  read_bytes: number;
  written_rows: number;
  written_bytes: number;
}

export interface Table {
  meta: { name: string; type: string }[];
  data: string[][];
}

const READ_TOTALS = 'SELECT ProfileEvents FROM system.user_processes';

/**
 * chdb tells the size of a query's result, but not what it read. The meter takes that from the engine's running
 * totals before and after, which is exact if no other query ran meanwhile. If one did, it gives no figures.
 */
export class Meter {
  #queue: Promise<unknown> = Promise.resolve();
  /** What the meter's own queries have added to the totals. */
  readonly #own = { rows: 0, bytes: 0 };
  #startedCount = 0;
  #runningCount = 0;
  #last: { startedCount: number; totals: Usage } | undefined;

  constructor(private readonly call: (order: Order) => Promise<Outcome>) {}

  /** Every query that reads or writes, but the meter's own, must pass through here. */
  async note<T>(query: () => Promise<T>): Promise<T> {
    this.#startedCount++;
    this.#runningCount++;
    try {
      return await query();
    } finally {
      this.#runningCount--;
    }
  }

  /** `query` must run one statement. */
  async measure<T>(query: () => Promise<T>): Promise<[T, Usage | undefined]> {
    const startedCount = this.#startedCount;
    const before = await this.#readTotals();
    const result = await query();
    const isAlone = (): boolean => this.#startedCount === startedCount + 1;
    const after = before && isAlone() ? await this.#readTotals() : undefined;
    if (!before || !after || !isAlone()) return [result, undefined];
    const usage = { ...after };
    for (const name of Object.keys(usage) as (keyof Usage)[]) usage[name] -= before[name];
    return [result, usage];
  }

  /** Runs a short SELECT without spoiling a measurement, since its JSON says what it added to the totals. */
  look(select: string): Promise<Table> {
    return this.#inTurn(() => this.#ask(select));
  }

  #readTotals(): Promise<Usage | undefined> {
    const read = async (): Promise<Usage | undefined> => {
      const startedCount = this.#startedCount;
      if (this.#runningCount > 0) return undefined;
      if (this.#last?.startedCount === startedCount) return this.#last.totals;
      const own = { ...this.#own };
      const events = (await this.#ask(READ_TOTALS)).data[0]![0]!;
      const count = (event: string): number => Number(new RegExp(`'${event}':(\\d+)`).exec(events)?.[1] ?? 0);
      const totals = {
        read_rows: count('SelectedRows') - own.rows,
        read_bytes: count('SelectedBytes') - own.bytes,
        written_rows: count('InsertedRows'),
        written_bytes: count('InsertedBytes'),
      };
      this.#last = { startedCount, totals };
      return totals;
    };
    // A query does not fail for want of its figures.
    return this.#inTurn(read).catch(() => undefined);
  }

  async #ask(sql: string): Promise<Table> {
    const { bytes } = await this.call({ type: 'query', connection: OWN_CONNECTION, sql, format: 'JSONCompactStrings' });
    const { meta, data, statistics } = JSON.parse(new TextDecoder().decode(bytes));
    this.#own.rows += statistics.rows_read;
    this.#own.bytes += statistics.bytes_read;
    return { meta, data };
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => {});
    return result;
  }
}
