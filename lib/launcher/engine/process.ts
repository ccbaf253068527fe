import { fork, type ChildProcess } from 'node:child_process';
import { queryError, StartError, toQueryError, type QueryError } from '../errors';
import { packageFile } from '../package-files';
import type { Order, Outcome, Report } from './messages';
import { Meter } from './meter';

/** Each running query holds one of libuv's threads. */
export const ENGINE_THREADS = 128;
const STOP_GRACE_MS = 5000;
const KEPT_LOG_CHARS = 4000;

export class FolderLockedError extends StartError {}

function explainFailure(dataDir: string, message: string, log: string): StartError {
  if (log.includes('Cannot lock file')) {
    return new FolderLockedError(
      `The data folder ${dataDir} is locked by another Planhouse or chdb process: stop that one, or pass another --data folder.`,
    );
  }
  const cause = (/Code: \d+\..*/.exec(log)?.[0] ?? message).replace(/\s+/g, ' ');
  return new StartError(`The embedded engine cannot start on ${dataDir} (${cause}): try another --data folder.`);
}

/** One life of the child process that holds chdb. */
export class EngineProcess {
  /** Rejects with a StartError if the engine cannot open the data folder. */
  readonly ready: Promise<void>;
  /** Resolves to the signal or exit code. */
  readonly ended: Promise<string>;
  readonly meter = new Meter((order) => this.#send(order));
  readonly #child: ChildProcess;
  readonly #calls = new Map<number, { resolve(outcome: Outcome): void; reject(error: Error): void }>();
  #lastCall = 0;
  #death: QueryError | undefined;

  constructor(dataDir: string, pipeDir: string) {
    this.#child = fork(packageFile('dist/engine.js'), [dataDir, pipeDir], {
      env: { ...process.env, UV_THREADPOOL_SIZE: String(ENGINE_THREADS), PLANHOUSE_PASSWORD: undefined },
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      // Keeps the terminal's Ctrl+C from reaching the engine before the launcher can stop it in order.
      detached: true,
    });
    let log = '';
    this.#child.stderr!.on('data', (chunk) => (log = (log + String(chunk)).slice(-KEPT_LOG_CHARS)));
    this.#child.on('error', (error) => (log += error.message));
    const logEnded = new Promise((resolve) => this.#child.stderr!.on('close', resolve));

    this.ended = new Promise((resolve) => {
      this.#child.on('exit', (code, signal) => {
        const how = signal ?? `exit code ${code}`;
        const guess = signal === 'SIGKILL' ? ' The system ends a process in this way when memory runs out.' : '';
        this.#death = queryError(
          'NETWORK_ERROR',
          `The embedded engine stopped (${how}) and is starting again.${guess} Stored tables are intact; session settings and temporary tables are lost`,
        );
        for (const call of this.#calls.values()) call.reject(this.#death);
        resolve(how);
      });
    });

    this.ready = new Promise((resolve, reject) => {
      let failure: string | undefined;
      this.#child.on('message', (report: Report) => {
        if (report.type === 'ready') resolve();
        else if (report.type === 'failed') {
          failure = report.message;
          void this.stop();
        } else {
          const call = this.#calls.get(report.id)!;
          this.#calls.delete(report.id);
          if (report.type === 'done') call.resolve(report.outcome);
          else call.reject(toQueryError(report.message));
        }
      });
      void Promise.all([this.ended, logEnded]).then(([how]) => reject(explainFailure(dataDir, failure ?? how, log)));
    });
  }

  get isAlive(): boolean {
    return !this.#death;
  }

  call(order: Order): Promise<Outcome> {
    const runsSql = order.type === 'query' || order.type === 'clearParameters';
    return runsSql ? this.meter.note(() => this.#send(order)) : this.#send(order);
  }

  #send(order: Order): Promise<Outcome> {
    if (this.#death) return Promise.reject(this.#death);
    return new Promise((resolve, reject) => {
      const id = ++this.#lastCall;
      this.#calls.set(id, { resolve, reject });
      // A send fails only if the process is ending, and its end rejects the call.
      this.#child.send({ id, order }, () => {});
    });
  }

  async stop(): Promise<void> {
    if (this.#child.connected) this.#child.disconnect();
    const timer = setTimeout(() => this.#child.kill('SIGKILL'), STOP_GRACE_MS);
    await this.ended;
    clearTimeout(timer);
  }
}
