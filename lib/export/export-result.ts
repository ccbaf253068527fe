import type { QueryResponse } from '@/lib/engine/engine';
import { encodeText } from '@/lib/result/text';
import { TABLE_FORMAT } from '@/lib/result/tsv';
import { nextTask } from '@/lib/slices';
import { parametersFor } from '@/lib/sql/parameters';
import { batchesOfBody, batchesOfResult } from './batches';
import type { ExportFormat } from './formats';
import { originOf, type ExportSource } from './source';
import { WRITERS, type Writer } from './writers';

const PARQUET_END = 'PAR1';

/** Takes a file's bytes. Nothing looks like a file until `commit`. */
export interface Sink {
  write(bytes: Uint8Array): Promise<void>;
  commit(): Promise<void>;
  discard(): Promise<void>;
}

export interface ExportProgress {
  bytes: number;
  /** Unknown for Parquet, which is passed on unread. */
  rows?: number;
}

interface ExportOptions {
  signal: AbortSignal;
  onProgress(progress: ExportProgress): void;
}

interface Part {
  bytes: Uint8Array;
  rows?: number;
}

async function runAgain(source: ExportSource, format: string, signal: AbortSignal): Promise<QueryResponse['body']> {
  const { engine, sql, sessionId, params, settings } = source;
  const response = await engine.execute({
    sql,
    sessionId,
    params: parametersFor(sql, params),
    settings,
    format,
    signal,
  });
  return (async function* () {
    for await (const chunk of response.body) {
      if (response.format !== format) throw new Error(`The engine answered in ${response.format}, not ${format}.`);
      yield chunk;
    }
  })();
}

async function* parquetParts(body: AsyncIterable<Uint8Array>): AsyncGenerator<Part> {
  let end = '';
  for await (const bytes of body) {
    end = (end + String.fromCharCode(...bytes.subarray(-PARQUET_END.length))).slice(-PARQUET_END.length);
    yield { bytes };
  }
  if (end !== PARQUET_END) throw new Error('The engine’s answer was cut short.');
}

async function* partsOf(source: ExportSource, format: ExportFormat, signal: AbortSignal): AsyncGenerator<Part> {
  const origin = originOf(source, format);
  if (origin === 'none') throw new Error('The statement may write, so it is not run again.');
  if (format === 'parquet') return yield* parquetParts(await runAgain(source, 'Parquet', signal));

  const batches =
    origin === 'page'
      ? batchesOfResult(source.result)
      : batchesOfBody(await runAgain(source, TABLE_FORMAT, signal), source.sql);
  let writer: Writer | undefined;
  for await (const { columns, lines } of batches) {
    const head = writer ? '' : (writer = WRITERS[format](columns)).head;
    yield { bytes: encodeText(head + lines.map(writer.row).join('')), rows: lines.length };
    await nextTask();
  }
}

/** Writes the whole result to `sink` and commits it. On any failure, or an abort, it discards the sink and rejects. */
export async function exportResult(
  source: ExportSource,
  format: ExportFormat,
  sink: Sink,
  { signal, onProgress }: ExportOptions,
): Promise<ExportProgress> {
  let progress: ExportProgress = { bytes: 0 };
  try {
    for await (const { bytes, rows } of partsOf(source, format, signal)) {
      signal.throwIfAborted();
      await sink.write(bytes);
      progress = {
        bytes: progress.bytes + bytes.length,
        rows: rows === undefined ? rows : (progress.rows ?? 0) + rows,
      };
      onProgress(progress);
    }
    signal.throwIfAborted();
    await sink.commit();
    return progress;
  } catch (error) {
    // The first error is the cause, and the one to report.
    await sink.discard().catch(() => undefined);
    throw error;
  }
}
