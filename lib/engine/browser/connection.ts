import { findParameters } from '@/lib/sql/parameters';
import { parseEngineError } from '../errors';
import { hasThreads } from './download';
import type { Instance, QueryOptions } from './instance';
import type { Outcome } from './worker/messages';

/** chdb would read a mistyped first word as a column, and map all of a file into memory. */
const DEFAULTS = ['implicit_select = 0', "storage_file_read_method = 'pread'"];
/** Each of these would otherwise ask for a thread. */
const THREADLESS_DEFAULTS = [
  "default_table_engine = 'Memory'",
  "local_filesystem_read_method = 'pread'",
  "join_algorithm = 'direct,hash'",
];

let lastId = 0;

/** A chdb connection: its own settings, database and temporary tables. */
export class Connection {
  private readonly id = ++lastId;
  /** Parameters that only an earlier request has bound. chdb-wasm has no way to unset them. */
  private readonly leftOver = new Set<string>();

  private constructor(readonly instance: Instance) {}

  static async open(instance: Instance): Promise<Connection> {
    const connection = new Connection(instance);
    await connection.configure(`SET ${[...DEFAULTS, ...(hasThreads() ? [] : THREADLESS_DEFAULTS)].join(', ')}`);
    return connection;
  }

  query(sql: string, options?: QueryOptions): Promise<Outcome> {
    return this.instance.query(this.id, sql, options);
  }

  async configure(sql: string): Promise<void> {
    await this.query(sql);
  }

  /** The rows of one of our own SELECTs, whatever the session has SET. */
  async rows<Row extends string[]>(select: string): Promise<Row[]> {
    const { bytes } = await this.query(`${select} SETTINGS limit = 0, offset = 0`, { format: 'JSONCompactStrings' });
    return JSON.parse(new TextDecoder().decode(bytes)).data;
  }

  /** Refuses a statement that would run with an earlier request's value, as the engine refuses one that has none. */
  noteParameters(sql: string, given: string[], isSet: boolean): void {
    if (isSet) for (const [, name] of sql.matchAll(/\bparam_(\w+)/g)) this.leftOver.delete(name!);
    const stale = findParameters(sql).find(({ name }) => this.leftOver.has(name) && !given.includes(name));
    if (stale)
      throw parseEngineError(`Code: 456. Substitution \`${stale.name}\` is not set. (UNKNOWN_QUERY_PARAMETER)`);
    for (const name of given) this.leftOver.add(name);
  }

  /** See `noteParameters`, which stands in for it. */
  async clearParameters(): Promise<void> {}

  close(): Promise<void> {
    return this.instance.close(this.id);
  }
}
