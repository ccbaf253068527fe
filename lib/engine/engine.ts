/** The one interface between the product and a ClickHouse, wherever that runs. */

export interface QueryRequest {
  /** One statement, sent exactly as written. */
  sql: string;
  /** The rows of an `INSERT ... FORMAT x`, in that format. Over HTTP they are the body, and `sql` goes in the URL. */
  data?: Blob;
  /** Used unless the statement has a FORMAT clause. Default: TabSeparatedWithNamesAndTypes. */
  format?: string;
  /** Values for `{name:Type}` placeholders, in ClickHouse's escaped text form; the engine binds them. */
  params?: Record<string, string>;
  /** A `readonly=1` user is refused any of these, so nothing essential may depend on them. */
  settings?: Record<string, string>;
  database?: string;
  /** Requests that share a session share its SET, USE and temporary tables, and are queued one at a time. */
  sessionId?: string;
  /** Names the query for `Engine.progress`. Default: a random id. */
  queryId?: string;
  /** Aborting ends the query inside the engine, and the request fails with an `AbortError`. */
  signal?: AbortSignal;
}

export interface QueryResponse {
  /** The format of the body, which is the statement's own when it has a FORMAT clause. */
  format: string;
  /**
   * The result's bytes, with no error text among them. An error after the first bytes is thrown from the
   * iteration. Leaving the iteration early ends the query inside the engine.
   */
  body: AsyncIterable<Uint8Array>;
  /** The engine's final figures, where it reports them. Call it after the body has ended. */
  summary(): Partial<Progress>;
}

export interface Progress {
  readRows: number;
  readBytes: number;
  /** The engine's estimate of all the rows to read; 0 when it has none. */
  totalRows: number;
  writtenRows: number;
  memoryBytes: number;
}

export interface Engine {
  /** Rejects with a `QueryError` when the engine refuses or fails, or cannot be reached. */
  execute(request: QueryRequest): Promise<QueryResponse>;
  /** A running query's figures, or undefined when it is not running. */
  progress(queryId: string): Promise<Progress | undefined>;
  /** Releases a session and its temporary tables. */
  closeSession(sessionId: string): Promise<void>;
}
