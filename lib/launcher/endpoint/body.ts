import { createWriteStream } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { pipeline as pipe, type Readable, type Transform } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createBrotliDecompress, createUnzip } from 'node:zlib';
import { queryError } from '../errors';
import { readInsertHead } from './insert';

/** ClickHouse's `max_query_size`: an INSERT's rows must start within it. */
const HEAD_BYTES = 256 * 1024;
/** Above any sensible `max_query_size`; the engine holds a query to the setting itself. */
const MAX_SQL_BYTES = 16 * 1024 * 1024;

const DECOMPRESSORS = new Map<string, () => Transform>([
  ['gzip', createUnzip],
  ['deflate', createUnzip],
  ['br', createBrotliDecompress],
]);

function decompressed(request: IncomingMessage): Readable {
  const encoding = request.headers['content-encoding'] ?? 'identity';
  if (encoding === 'identity') return request;
  const create = DECOMPRESSORS.get(encoding);
  if (!create) throw queryError('NOT_IMPLEMENTED', `Unknown Content-Encoding '${encoding}': use gzip, deflate or br`);
  // A failure reaches whoever reads the returned stream.
  return pipe(request, create(), () => {});
}

/** Moves the fields of a form into `url`. Clients send long query parameters this way. */
async function takeForm(bytes: Buffer<ArrayBuffer>, contentType: string, url: URLSearchParams): Promise<void> {
  const form = await new Response(bytes, { headers: { 'Content-Type': contentType } }).formData();
  for (const [name, value] of form) {
    if (typeof value !== 'string') throw queryError('NOT_IMPLEMENTED', 'The embedded engine takes no external tables');
    url.set(name, value);
  }
}

/** Reads until the end, or until there is more than `limitBytes`. */
async function readUpTo(chunks: AsyncIterator<Buffer>, limitBytes: number): Promise<Buffer<ArrayBuffer>> {
  const read: Buffer[] = [];
  for (let length = 0; length <= limitBytes; length += read.at(-1)!.length) {
    const next = await chunks.next();
    if (next.done) break;
    read.push(next.value);
  }
  return Buffer.concat(read);
}

/**
 * The SQL of a request: the `query` parameter, then the body. An INSERT's rows are written to `dataFile`, which the
 * SQL then names. So they take no memory, Parquet can seek in them, and an upload that breaks off inserts nothing.
 */
export async function readSql(
  request: IncomingMessage,
  url: URLSearchParams,
  dataFile: string,
): Promise<{ sql: string; hasData: boolean }> {
  const chunks: AsyncIterableIterator<Buffer> = decompressed(request)[Symbol.asyncIterator]();
  const contentType = request.headers['content-type'];
  if (contentType?.startsWith('multipart/form-data')) {
    await takeForm(await readUpTo(chunks, MAX_SQL_BYTES), contentType, url);
  }
  const query = url.get('query') ?? '';
  const start = await readUpTo(chunks, HEAD_BYTES);
  const head = Buffer.concat([Buffer.from(query && start.length > 0 ? `${query}\n` : query), start]);

  const insert = readInsertHead(head.subarray(0, HEAD_BYTES));
  if (insert) {
    await pipeline(async function* () {
      yield head.subarray(insert.dataStart);
      yield* chunks;
    }, createWriteStream(dataFile));
    return { sql: insert.sqlFrom(dataFile), hasData: true };
  }
  const text = Buffer.concat([head, await readUpTo(chunks, MAX_SQL_BYTES)]);
  if (text.length > MAX_SQL_BYTES) throw queryError('SYNTAX_ERROR', `Max query size exceeded: ${MAX_SQL_BYTES} bytes`);
  return { sql: text.toString(), hasData: false };
}
