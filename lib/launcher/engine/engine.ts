import { accessSync, constants, mkdirSync, rmSync } from 'node:fs';
import { randomUUID } from 'node:crypto';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { errorMessage } from '@/lib/engine/errors';
import { StartError } from '../errors';
import { Connection } from './connection';
import { installSample } from './install-sample';
import type { Meter } from './meter';
import { Pipes } from './pipes';
import { EngineProcess, FolderLockedError } from './process';

const MAX_IDLE_CONNECTIONS = 16;
/** An engine that has just been told to stop holds its folder for a moment longer. */
const LOCK_WAIT_MS = 2000;

/** The embedded engine: keeps its process running, and lends connections to it. */
export class EmbeddedEngine {
  readonly pipes = new Pipes(join(tmpdir(), `planhouse-${randomUUID()}`));
  readonly #scratchDir: string;
  #process: EngineProcess | undefined;
  #running: Promise<EngineProcess> | undefined;
  #idle: { setup: string; connection: Connection }[] = [];
  #isStopped = false;

  constructor(private readonly dataDir: string) {
    this.#scratchDir = join(dataDir, 'planhouse-scratch');
  }

  async start(): Promise<void> {
    try {
      mkdirSync(this.dataDir, { recursive: true, mode: 0o700 });
      accessSync(this.dataDir, constants.W_OK);
    } catch (error) {
      throw new StartError(`Cannot write to ${this.dataDir} (${errorMessage(error)}): pass another --data folder.`);
    }
    const process = await this.#runOnceUnlocked();
    // Only now is the folder known to be ours alone.
    rmSync(this.#scratchDir, { recursive: true, force: true });
    mkdirSync(this.#scratchDir);
    const connection = await Connection.open(process);
    await installSample(connection, this.dataDir);
    connection.close();
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    await this.#process?.stop();
    this.pipes.remove();
  }

  /** A new path for a body that is too large to hold. It is in the data folder, as /tmp is often memory. */
  scratchFile(): string {
    return join(this.#scratchDir, randomUUID());
  }

  async meter(): Promise<Meter> {
    return (await this.#run()).meter;
  }

  async connect(): Promise<Connection> {
    return Connection.open(await this.#run());
  }

  /**
   * Lends a connection on which the statements of `setup` have run. If `work` leaves it as it was (`isReusable`),
   * it is kept for the next caller with the same setup.
   */
  async borrow<T>(setup: string[], isReusable: boolean, work: (connection: Connection) => Promise<T>): Promise<T> {
    const key = setup.join(';');
    const index = this.#idle.findIndex((idle) => idle.setup === key && idle.connection.isAlive);
    const connection = index >= 0 ? this.#idle.splice(index, 1)[0]!.connection : await this.connect();
    let isKept = false;
    try {
      if (index < 0) for (const sql of setup) await connection.configure(sql);
      isKept = isReusable;
      return await work(connection);
    } finally {
      if (isKept) this.#idle.push({ setup: key, connection });
      else connection.close();
      if (this.#idle.length > MAX_IDLE_CONNECTIONS) this.#idle.shift()!.connection.close();
    }
  }

  async #runOnceUnlocked(): Promise<EngineProcess> {
    const deadline = Date.now() + LOCK_WAIT_MS;
    for (;;) {
      try {
        return await this.#run();
      } catch (error) {
        if (!(error instanceof FolderLockedError) || Date.now() > deadline) throw error;
      }
    }
  }

  #run(): Promise<EngineProcess> {
    if (this.#isStopped) return Promise.reject(new Error('Planhouse is stopping'));
    return (this.#running ??= this.#spawn());
  }

  async #spawn(): Promise<EngineProcess> {
    const process = new EngineProcess(this.dataDir, this.pipes.folder);
    this.#process = process;
    try {
      await process.ready;
    } catch (error) {
      // The next request tries again, so an engine that cannot start does not spin.
      this.#running = undefined;
      throw error;
    }
    void process.ended.then((how) => {
      this.#running = undefined;
      if (this.#isStopped) return;
      console.error(`The embedded engine stopped (${how}). Starting it again.`);
      this.#run().catch((error) => console.error(errorMessage(error)));
    });
    return process;
  }
}
