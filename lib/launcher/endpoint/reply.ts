import { randomInt } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import type { Sink } from '../engine/pipes';
import type { QueryError } from '../errors';

/** A result up to this size is held until the query ends, so that its status and summary can be true. */
const HELD_BYTES = 512 * 1024;
const TAG_LENGTH = 16;
const MAX_LATE_MESSAGE_CHARS = 4000;
const LINE_FORMAT = /^(TabSeparated|TSV|CSV|JSON(Compact)?(Strings)?EachRow)(Raw)?(WithNames)?(AndTypes)?$/i;

/** The statuses that a ClickHouse server gives to error codes. All others are 500. */
const CODES_BY_STATUS = {
  400: [6, 15, 26, 27, 36, 38, 41, 44, 53, 62, 72, 117, 167, 168, 376],
  401: [194],
  403: [192, 193, 497, 516],
  404: [46, 47, 50, 56, 60, 63, 73, 78, 81, 115],
  408: [159],
  501: [48],
};

function statusOf(code: number): number {
  return Number(Object.entries(CODES_BY_STATUS).find(([, codes]) => codes.includes(code))?.[0] ?? 500);
}

/** Whether there is more than the header. Only in formats of one row a line can that be told. */
function hasRows(bytes: Buffer, format: string): boolean {
  const match = LINE_FORMAT.exec(format);
  if (!match) return false;
  let at = 0;
  for (const headerLine of match.slice(-2)) if (headerLine) at = bytes.indexOf('\n', at) + 1;
  return at < bytes.length;
}

/** The response to one query: a result, an error, or rows and then an error. */
export class Reply implements Sink {
  readonly #tag = Array.from({ length: TAG_LENGTH }, () => String.fromCharCode(randomInt(97, 123))).join('');
  #held: Uint8Array[] = [];
  #heldBytes = 0;
  #resume: (() => void) | undefined;

  constructor(private readonly response: ServerResponse) {
    this.setHeader('X-ClickHouse-Exception-Tag', this.#tag);
    this.setHeader('Content-Type', 'text/plain; charset=UTF-8');
    for (const event of ['drain', 'close']) response.on(event, () => this.#resume?.());
  }

  /** Has no effect once the result has begun to leave. */
  setHeader(name: string, value: string): void {
    // Node writes a header's characters as single bytes.
    const bytes = Buffer.from(value.replace(/\p{Cc}/gu, ' ')).toString('latin1');
    if (!this.response.headersSent) this.response.setHeader(name, bytes);
  }

  write(chunk: Uint8Array, resume: () => void): boolean {
    if (this.response.destroyed) return true;
    this.#resume = resume;
    if (this.response.headersSent) return this.response.write(chunk);
    this.#held.push(chunk);
    this.#heldBytes += chunk.length;
    return this.#heldBytes <= HELD_BYTES || this.response.write(this.#takeHeld());
  }

  end(): void {
    this.response.end(this.#takeHeld());
  }

  fail(error: QueryError): void {
    const { response } = this;
    const held = this.#takeHeld();
    if (hasRows(held, String(response.getHeader('X-ClickHouse-Format')))) response.write(held);
    if (response.headersSent) return this.#failLate(error);

    response.statusCode = statusOf(error.code);
    if (response.statusCode === 401) this.setHeader('WWW-Authenticate', 'Basic realm="Planhouse", charset="UTF-8"');
    // What is left of the body would be read as the next request.
    if (!response.req.complete) this.setHeader('Connection', 'close');
    this.setHeader('Content-Type', 'text/plain; charset=UTF-8');
    this.setHeader('X-ClickHouse-Exception-Code', String(error.code));
    response.end(Buffer.from(`${error.message}\n`));
  }

  #failLate(error: QueryError): void {
    const { response } = this;
    const message = `${error.message.slice(0, MAX_LATE_MESSAGE_CHARS)}\n`;
    const tag = this.#tag;
    const frame = `\r\n__exception__\r\n${tag}\r\n${message}${Buffer.byteLength(message)} ${tag}\r\n__exception__\r\n`;
    // The transfer is broken on purpose, as on a server, so that no program takes part of a result for the whole.
    // Our own pages are spared: a browser drops what it has not handed over yet, the rows and the message too.
    if (response.req.headers['sec-fetch-site']) response.end(frame);
    else response.write(frame, () => response.socket?.end());
  }

  #takeHeld(): Buffer {
    return Buffer.concat(this.#held.splice(0));
  }
}
