/** The product's own small queries, read whole. */
import { concatBytes } from '@/lib/bytes';
import { parseTsv } from '@/lib/result/tsv';
import type { Engine, QueryRequest, QueryResponse } from './engine';

export type Row = Record<string, string | null>;

export async function selectText(engine: Pick<Engine, 'execute'>, request: QueryRequest): Promise<string> {
  const { body } = await engine.execute(request);
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  let text = '';
  for await (const chunk of body) text += decoder.decode(chunk, { stream: true });
  return text + decoder.decode();
}

/** The whole body. Past `maxBytes` it ends the query, and throws an error that says `tooLarge`. */
export async function readBounded({ body }: QueryResponse, maxBytes: number, tooLarge: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let byteCount = 0;
  for await (const chunk of body) {
    byteCount += chunk.length;
    if (byteCount > maxBytes) throw new Error(tooLarge);
    chunks.push(chunk);
  }
  return concatBytes(chunks);
}

/** Rows by column name, each value as ClickHouse prints it. */
export async function selectRows(engine: Pick<Engine, 'execute'>, request: QueryRequest): Promise<Row[]> {
  const { names, rows } = parseTsv(await selectText(engine, { ...request, format: 'TabSeparatedWithNamesAndTypes' }));
  return rows.map((row) => Object.fromEntries(names.map((name, index) => [name, row[index] ?? null])));
}
