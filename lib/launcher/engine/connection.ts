import type { Outcome } from './messages';
import type { EngineProcess } from './process';

/** Ids double as the value of a timeout setting, so they start far from any value that a user would give it. */
let lastId = 1_000_000;

/** A chdb connection: its own settings, database and temporary tables, and one statement at a time. */
export class Connection {
  readonly id = ++lastId;

  private constructor(private readonly process: EngineProcess) {}

  static async open(process: EngineProcess): Promise<Connection> {
    const connection = new Connection(process);
    await process.call({ type: 'open', connection: connection.id });
    return connection;
  }

  get isAlive(): boolean {
    return this.process.isAlive;
  }

  query(sql: string, format = 'TabSeparated'): Promise<Outcome> {
    return this.process.call({ type: 'query', connection: this.id, sql, format });
  }

  /** Runs a SET or a USE of the launcher's own. */
  async configure(sql: string): Promise<void> {
    await this.process.call({ type: 'configure', connection: this.id, sql });
  }

  /** The rows of one of the launcher's own SELECTs, whatever the session has SET. */
  async rows<Row extends string[]>(select: string): Promise<Row[]> {
    const { bytes } = await this.query(`${select} SETTINGS limit = 0, offset = 0`, 'JSONCompactStrings');
    return JSON.parse(new TextDecoder().decode(bytes)).data;
  }

  async clearParameters(): Promise<void> {
    await this.process.call({ type: 'clearParameters', connection: this.id });
  }

  close(): void {
    // It fails only if the engine has ended, which closed the connection too.
    this.process.call({ type: 'close', connection: this.id }).catch(() => {});
  }
}
