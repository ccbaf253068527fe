/** What the launcher and the engine's process say to each other. */

export interface Outcome {
  /** The formatted result, unless the statement wrote it to a file. */
  bytes: Uint8Array;
  /** Rows of the result, or rows of an INSERT's data. */
  rows: number;
  /** Their size in the engine's memory. */
  rowBytes: number;
}

/** Open for as long as the process lives, since the engine shuts down with its last connection. */
export const OWN_CONNECTION = 0;

export type Order =
  | { type: 'open'; connection: number }
  | { type: 'query'; connection: number; sql: string; format: string }
  /** A SET or a USE, which reads no rows. */
  | { type: 'configure'; connection: number; sql: string }
  | { type: 'clearParameters'; connection: number }
  | { type: 'close'; connection: number };

export interface Call {
  id: number;
  order: Order;
}

export type Report =
  | { type: 'ready' }
  | { type: 'failed'; message: string }
  | { type: 'done'; id: number; outcome: Outcome }
  | { type: 'error'; id: number; message: string };

/**
 * chdb takes no query id, so a connection's queries are found in system.processes by the value of this setting.
 * It has no effect without a TCP listener, and leaves `log_comment` to the user.
 */
export const CONNECTION_SETTING = 'idle_connection_timeout';
