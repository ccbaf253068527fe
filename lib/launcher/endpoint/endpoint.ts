import { createReadStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { hostname } from 'node:os';
import { EmbeddedEngine } from '../engine/engine';
import { QueryError, queryError, toQueryError } from '../errors';
import { readSql } from './body';
import { Executor } from './executor';
import { checkPassword, whyForeign } from './guards';
import { readOptions } from './options';
import { Reply } from './reply';
import { Run } from './runs';
import { spooled } from './spool';
import { readStatement } from '@/lib/engine/chdb/statement';
import { summaryOf } from './summary';

/** What the response headers tell about the engine. */
interface EngineFacts {
  timezone: string;
  /** By the format's name in lower case. */
  contentTypes: Map<string, string>;
}

/** ClickHouse's HTTP interface, over the embedded engine. */
export class Endpoint {
  readonly #engine: EmbeddedEngine;
  readonly #executor: Executor;
  #facts!: Promise<EngineFacts>;

  constructor(
    dataDir: string,
    private readonly password: string | undefined,
  ) {
    this.#engine = new EmbeddedEngine(dataDir);
    this.#executor = new Executor(this.#engine);
  }

  async start(): Promise<void> {
    this.#facts = this.#engine.start().then(() =>
      this.#engine.borrow([], true, async (connection) => ({
        timezone: (await connection.rows<[string]>('SELECT timezone()'))[0]![0],
        contentTypes: new Map(
          await connection.rows<[string, string]>('SELECT lower(name), content_type FROM system.formats'),
        ),
      })),
    );
    await this.#facts;
  }

  stop(): Promise<void> {
    return this.#engine.stop();
  }

  /** `path` is the part after /clickhouse. Never rejects: every failure goes to the client. */
  async handle(request: IncomingMessage, response: ServerResponse, path: string): Promise<void> {
    const reply = new Reply(response);
    reply.setHeader('Cache-Control', 'no-store');
    // A result may be HTML or XML of anyone's making, and must not run as a page of this origin.
    reply.setHeader('Content-Security-Policy', "sandbox; frame-ancestors 'none'");
    reply.setHeader('Cross-Origin-Resource-Policy', 'same-origin');
    try {
      const reason = whyForeign(request.headers);
      if (reason) throw queryError('ACCESS_DENIED', `The embedded engine refuses this request, because ${reason}`);

      const search = /\?(.*)/s.exec(request.url!)?.[1] ?? '';
      if (!['GET', 'HEAD', 'POST'].includes(request.method!)) {
        response.writeHead(405, { Allow: 'GET, HEAD, POST' }).end('Use GET or POST.\n');
      } else if (path === '/ping' || (path === '/' && request.method !== 'POST' && !search)) {
        response.end('Ok.\n');
      } else if (path !== '/') {
        response.writeHead(404).end('Use /clickhouse/ for queries and /clickhouse/ping for health checks.\n');
      } else {
        const url = new URLSearchParams(search);
        if (this.password) checkPassword(this.password, request.headers, url);
        await this.#answer(request, response, url, reply);
      }
    } catch (error) {
      reply.fail(toQueryError(error));
    }
  }

  async #answer(request: IncomingMessage, response: ServerResponse, url: URLSearchParams, reply: Reply): Promise<void> {
    const facts = await this.#facts;
    const startedAt = process.hrtime.bigint();
    const scratchFile = this.#engine.scratchFile();
    try {
      const { sql, hasData } = await readSql(request, url, scratchFile);
      const options = readOptions(request, url);
      const statement = readStatement(sql);
      const run = new Run(options.queryId, sql);
      const { kind } = statement;
      const isRead = kind === 'select' || kind === 'inspect';
      // Nobody is left to read the result. A write goes on, as it does on a server.
      if (isRead && response.destroyed) return;
      if (isRead) response.on('close', () => response.writableEnded || run.cancel());

      const describeResult = (): void => {
        const format = statement.format?.name ?? options.defaultFormat;
        reply.setHeader('X-ClickHouse-Format', format);
        reply.setHeader('Content-Type', facts.contentTypes.get(format.toLowerCase()) || 'text/plain; charset=UTF-8');
      };
      if (isRead) describeResult();
      reply.setHeader('X-ClickHouse-Query-Id', options.queryId);
      reply.setHeader('X-ClickHouse-Server-Display-Name', hostname());
      reply.setHeader('X-ClickHouse-Timezone', options.settings.get('session_timezone') || facts.timezone);
      reply.setHeader('X-ClickHouse-Summary', '{}');

      const job = { run, statement, options };
      const isSpooled = options.waitsForEnd && kind === 'select';
      const outcome = isSpooled
        ? await spooled(scratchFile, (sink) => this.#executor.execute({ ...job, sink }))
        : await this.#executor.execute({ ...job, sink: reply });
      reply.setHeader('X-ClickHouse-Summary', summaryOf(outcome, hasData, process.hrtime.bigint() - startedAt));
      if (outcome.bytes.length > 0) {
        describeResult();
        reply.write(outcome.bytes, () => {});
      }
      if (isSpooled) {
        for await (const chunk of createReadStream(scratchFile)) {
          await new Promise<void>((resume) => reply.write(chunk, resume) && resume());
        }
      }
      reply.end();
    } catch (error) {
      const { code, message } = toQueryError(error);
      // The engine names the files that the launcher put into the statement, and the user never wrote.
      const own = / INTO OUTFILE '[^']*planhouse-[^']*' APPEND|: \(in file\/uri [^\n]*planhouse-scratch[^)]*\)/g;
      throw new QueryError(code, message.replace(own, ''));
    } finally {
      void rm(scratchFile, { force: true }).catch(() => {});
    }
  }
}
