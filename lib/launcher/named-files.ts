/** The files named on the command line: data becomes tables, and the rest waits for the next page that loads. */
import { createReadStream, openAsBlob } from 'node:fs';
import { access, constants, stat } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { basename } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { errorMessage, parseEngineError } from '@/lib/engine/errors';
import { plural } from '@/lib/format';
import { kindOfFile } from '@/lib/import/file-kinds';
import { importFile } from '@/lib/import/import-file';
import { inspect } from '@/lib/import/inspect';
import { shown, type ImportEngine, type ImportProgress } from '@/lib/import/model';
import { tableNameFor } from '@/lib/import/names';
import { qualified, tableExists } from '@/lib/import/staging';
import { ENCODING_NAMES } from '@/lib/text/encodings';
import { checkPassword, whyForeign } from './endpoint/guards';
import { StartError, toQueryError } from './errors';

export const FILES_PATH = '/planhouse-files/';
const PROGRESS_EVERY_MS = 2000;
const REASONS: Record<string, string> = { ENOENT: 'there is no such file', EACCES: 'you may not read it' };

/** The launcher's own endpoint, reached as any client reaches it. The import's results are all small. */
function endpointAt(url: string, password: string | undefined): ImportEngine {
  const headers = { Authorization: `Basic ${Buffer.from(`default:${password ?? ''}`).toString('base64')}` };
  return {
    async execute({ sql, data, settings, signal, format = 'TabSeparatedWithNamesAndTypes' }) {
      const search = new URLSearchParams({ ...settings, default_format: format, ...(data && { query: sql }) });
      // A request that may be redirected keeps a copy of its whole body.
      const request = { method: 'POST', headers, body: data ?? sql, signal, redirect: 'error', window: null } as const;
      const response = await fetch(`${url}clickhouse/?${search}`, request);
      const bytes = Buffer.from(await response.arrayBuffer());
      if (!response.ok) throw parseEngineError(bytes.toString()) ?? new Error(bytes.toString());
      const body = (async function* () {
        yield bytes;
      })();
      return { format, body, summary: () => ({}) };
    },
  };
}

async function importAsTable(engine: ImportEngine, path: string, signal: AbortSignal): Promise<void> {
  const name = basename(path);
  const say = (text: string): void => console.error(`${name}: ${text}`);
  const target = { database: 'default', table: tableNameFor(name) };
  if (await tableExists(engine, target)) throw new Error(`The table ${qualified(target)} already exists, and is kept.`);

  const file = new File([await openAsBlob(path)], name);
  const plan = await inspect(engine, file);
  if (plan.format !== 'parquet') {
    if (plan.isEncodingGuessed) say(`reading it as ${ENCODING_NAMES[plan.dialect.encoding]}, which is a guess.`);
    if (plan.title) say(`leaving out what is above line ${plan.dialect.startLine}: ${shown(plan.title)}`);
    plan.remarks.forEach(say);
    if (plan.dialect.rowsKey !== null) say(`taking the rows from ${shown(plan.dialect.rowsKey)}.`);
  }
  let saidAt = Date.now();
  const onProgress = ({ rows, fraction }: ImportProgress): void => {
    if (Date.now() - saidAt < PROGRESS_EVERY_MS) return;
    saidAt = Date.now();
    say(`${Math.floor(fraction * 100)}%, ${plural(rows, 'row')}`);
  };
  const rows = await importFile(engine, file, plan, target, { signal, onProgress });
  say(`imported ${plural(rows, 'row')} into ${qualified(target)}.`);
}

export class NamedFiles {
  /** By their place on the command line, which is all that a request can name. */
  readonly #unclaimed = new Set<number>();
  readonly #unserved = new Set<number>();
  readonly #stop = new AbortController();
  #importing: Promise<void> = Promise.resolve();

  constructor(
    private readonly paths: string[],
    private readonly password: string | undefined,
  ) {}

  get areWaiting(): boolean {
    return this.#unclaimed.size > 0;
  }

  /** Throws a StartError for the first file that cannot be read. */
  async check(): Promise<void> {
    for (const path of this.paths) {
      try {
        await access(path, constants.R_OK);
        if (!(await stat(path)).isFile()) throw new Error('it is not a regular file');
      } catch (error) {
        const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? errorMessage(error);
        throw new StartError(`Cannot open ${path}: ${reason}.`);
      }
    }
  }

  /** Imports what needs no answer from the user, and keeps the rest for the page. */
  open(url: string): Promise<void> {
    return (this.#importing = this.#openEach(endpointAt(url, this.password)));
  }

  /** Resolves once a running import has dropped its staging table. */
  async stop(): Promise<void> {
    this.#stop.abort();
    await this.#importing.catch(() => {});
  }

  async #openEach(engine: ImportEngine): Promise<void> {
    for (const [id, path] of this.paths.entries()) {
      try {
        if (kindOfFile(path) === 'data') await importAsTable(engine, path, this.#stop.signal);
        else this.#unclaimed.add(id);
      } catch (error) {
        this.#stop.signal.throwIfAborted();
        const reason = errorMessage(error).replace(/\s+/g, ' ');
        console.error(`${basename(path)}: not imported. ${reason} The page will open it in the import dialog.`);
        this.#unclaimed.add(id);
      }
    }
  }

  /** `POST claim` lists the waiting files, to one caller. `GET <id>` then gives each of them, once. */
  handle(request: IncomingMessage, response: ServerResponse): void {
    response.setHeader('Cache-Control', 'no-store');
    response.setHeader('Content-Security-Policy', "sandbox; frame-ancestors 'none'");
    response.setHeader('Cross-Origin-Resource-Policy', 'same-origin');
    const refuse = (status: number, text: string): void =>
      void response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${text}\n`);

    const reason = whyForeign(request.headers);
    if (reason) return refuse(403, `Planhouse refuses this request, because ${reason}.`);
    const [name = '', search] = request.url!.slice(FILES_PATH.length).split(/\?(.*)/s);
    try {
      if (this.password) checkPassword(this.password, request.headers, new URLSearchParams(search));
    } catch (error) {
      response.setHeader('WWW-Authenticate', 'Basic realm="Planhouse", charset="UTF-8"');
      return refuse(401, toQueryError(error).message);
    }

    if (request.method === 'POST' && name === 'claim') {
      const files = [...this.#unclaimed].map((id) => ({ id, name: basename(this.paths[id]!) }));
      for (const { id } of files) this.#unserved.add(id);
      this.#unclaimed.clear();
      response.writeHead(200, { 'Content-Type': 'application/json' }).end(JSON.stringify(files));
    } else if (request.method === 'GET' && /^\d+$/.test(name) && this.#unserved.delete(Number(name))) {
      response.setHeader('Content-Type', 'application/octet-stream');
      // A file that has gone breaks the transfer, which the page reports.
      pipeline(createReadStream(this.paths[Number(name)]!), response).catch(() => {});
    } else {
      refuse(404, 'No such file is waiting.');
    }
  }
}
