import { setTimeout as sleep } from 'node:timers/promises';
import { quoteString } from '@/lib/sql/quote';
import type { Connection } from '../engine/connection';
import type { EmbeddedEngine } from '../engine/engine';
import { CONNECTION_SETTING } from '../engine/messages';
import { ENGINE_THREADS } from '../engine/process';
import { queryError } from '../errors';

/** Leaves threads over for KILL and for looks at system.processes. */
const MAX_RUNNING_QUERIES = ENGINE_THREADS - 28;
const KILL_REPEAT_MS = 50;
/** How much of each query's text system.processes shows. All of them together must fit in one query. */
const SHOWN_QUERY_CHARS = 30_000;
const CONNECTION_ID = `Settings['${CONNECTION_SETTING}']`;

/** One request's query, from its arrival to its end. */
export class Run {
  /** Set while the statement is inside the engine. */
  connection: Connection | undefined;
  /** A KILL that is on its way. The connection must wait for it, or it would hit the next query. */
  killing: Promise<unknown> | undefined;
  readonly #controller = new AbortController();
  readonly cancelled = this.#controller.signal;
  end!: () => void;
  readonly ended = new Promise<void>((resolve) => (this.end = resolve));

  constructor(
    readonly queryId: string,
    readonly sql: string,
  ) {}

  cancel(): void {
    this.#controller.abort(queryError('QUERY_WAS_CANCELLED', 'Query was cancelled'));
  }
}

/** The running queries, by the ids that their clients know. chdb gives each an id of its own. */
export class Runs {
  readonly #runs = new Map<string, Run>();
  #isKilling = false;

  constructor(private readonly engine: EmbeddedEngine) {}

  find(queryId: string): Run | undefined {
    return this.#runs.get(queryId);
  }

  /** Keeps `run` on the list while `work` lasts. An urgent one is let in however many are running. */
  async track<T>(run: Run, isUrgent: boolean, work: () => Promise<T>): Promise<T> {
    if (this.#runs.has(run.queryId)) {
      throw queryError('QUERY_WITH_SAME_ID_IS_ALREADY_RUNNING', `Query with id = ${run.queryId} is already running`);
    }
    if (!isUrgent && this.#runs.size >= MAX_RUNNING_QUERIES) {
      throw queryError(
        'TOO_MANY_SIMULTANEOUS_QUERIES',
        `Too many simultaneous queries. Maximum: ${MAX_RUNNING_QUERIES}`,
      );
    }
    this.#runs.set(run.queryId, run);
    run.cancelled.addEventListener('abort', () => void this.#killCancelled());
    try {
      return await work();
    } finally {
      this.#runs.delete(run.queryId);
      run.end();
    }
  }

  /**
   * A subquery that stands in for system.processes, with each query's id and text as its client sent them.
   * `asker` is the query that will read it.
   */
  processesView(asker: { run: Run; connection: Connection }): string {
    const runs = [...this.#runs.values()].filter((run) => run.connection || run === asker.run);
    const list = (pick: (run: Run) => string): string => `[${runs.map((run) => quoteString(pick(run))).join(', ')}]`;
    const ids = list((run) => String((run.connection ?? asker.connection).id));
    const replace = (column: string, pick: (run: Run) => string): string =>
      `transform(${CONNECTION_ID}, ${ids}, ${list(pick)}, p.${column}) AS ${column}`;
    const columns = [
      replace('query_id', (run) => run.queryId),
      replace('initial_query_id', (run) => run.queryId),
      replace('query', (run) => run.sql.slice(0, SHOWN_QUERY_CHARS / runs.length)),
    ];
    return `(SELECT * REPLACE (${columns.join(', ')}) FROM system.processes AS p)`;
  }

  /** KILL misses a query that the engine has not listed yet, so it is repeated until they have all ended. */
  async #killCancelled(): Promise<void> {
    if (this.#isKilling) return;
    this.#isKilling = true;
    for (;;) {
      const runs = [...this.#runs.values()].filter((run) => run.cancelled.aborted && run.connection);
      if (runs.length === 0) break;
      const ids = runs.map((run) => `'${run.connection!.id}'`).join(', ');
      const killing = this.engine
        .borrow([], true, (connection) => connection.query(`KILL QUERY WHERE ${CONNECTION_ID} IN (${ids}) ASYNC`))
        // An engine that cannot be reached has ended, and its queries with it.
        .catch(() => {});
      for (const run of runs) run.killing = killing;
      await killing;
      await sleep(KILL_REPEAT_MS);
    }
    this.#isKilling = false;
  }
}
