import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { HttpEngine } from '@/lib/engine/http-engine';
import { selectText } from '@/lib/engine/select';
import { startLauncher, type RunningLauncher } from '@/testing/launcher';
import { readTable, responseOf } from '@/testing/read-table';
import { batchesOfBody } from './batches';
import { exportResult } from './export-result';
import type { ExportFormat } from './formats';
import type { ExportSource } from './source';

let launcher: RunningLauncher;
let engine: HttpEngine;
beforeAll(async () => {
  launcher = await startLauncher();
  engine = new HttpEngine({ url: () => `${launcher.url}clickhouse/` });
}, 120_000);
afterAll(() => launcher.stop());

async function sourceOf(sql: string, isCapped = false): Promise<ExportSource> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of (await engine.execute({ sql })).body) chunks.push(chunk);
  return { engine, sql, result: await readTable(sql, chunks, isCapped ? 1 : undefined) };
}

function start(source: ExportSource, format: ExportFormat) {
  const parts: Uint8Array[] = [];
  const sink = {
    write: async (bytes: Uint8Array) => void parts.push(bytes),
    commit: vi.fn(async () => {}),
    discard: vi.fn(async () => {}),
  };
  const done = exportResult(source, format, sink, { signal: new AbortController().signal, onProgress() {} });
  return { sink, file: done.then(() => Buffer.concat(parts)) };
}

const VALUES = String.raw`SELECT bitNot(number) AS big, toDecimal128('-1234567890123456789.0123456789', 10) AS exact,
  [nan, -inf, 0.1][number % 3 + 1] AS float, [NULL, '\\N', '', ' a,"b"\r\n\t\0''', 'é😀\xFF\\udc80', 'NULL'][number + 1] AS text,
  [text, 'x:(y)'] AS list, map(-1, [big]) AS lookup, [(0.5, 'z', true)] AS pairs, number = 1 ? true : false AS flag,
  toDateTime64('2024-03-10 02:30:00.123', 3, 'Asia/Tokyo') AS time FROM numbers(6)`;

describe.each([false, true])('run again: %s', (isCapped) => {
  test.each([
    ['csv', 'CSVWithNames'],
    ['tsv', 'TSVWithNames'],
    ['jsonl', 'JSONEachRow'],
    ['parquet', 'Parquet'],
  ] as const)('the engine reads %s back to the same values, without the totals', async (format, engineFormat) => {
    const { columns } = (await sourceOf(VALUES)).result;
    const sql = `SELECT * FROM (${VALUES}) GROUP BY ALL WITH TOTALS ORDER BY big DESC SETTINGS extremes = 1`;
    const path = join(launcher.dataDir, `back-${isCapped}.${format}`);
    writeFileSync(path, await start(await sourceOf(sql, isCapped), format).file);
    const structure = columns.map(({ name, type }) => `${name} ${type}`).join(', ');
    const asHex = (from: string) => selectText(engine, { sql: `SELECT hex(toString(tuple(*))) AS row FROM ${from}` });
    expect(await asHex(`file('${path}', ${engineFormat}, $$${structure}$$)`)).toBe(await asHex(`(${VALUES})`));
  });
});

test('JSON holds wide numbers and nan as strings', async () => {
  const sql = `SELECT 9007199254740993 AS a, 1.5 AS b, nan AS c, [1, NULL] AS d, '{"k":"it''s"}'::JSON AS e, b`;
  expect(JSON.parse(String(await start(await sourceOf(sql), 'jsonl').file))).toEqual({
    a: '9007199254740993',
    b: 1.5,
    c: 'nan',
    d: [1, null],
    e: { k: "it's" },
    b_2: 1.5,
  });
});

test('a spreadsheet gets formulas as text, and negative numbers as numbers', async () => {
  const sql = String.raw`SELECT arrayJoin(['=A1', '+1', '-1', '@x', '\tx', '\rx', 'a-b']) AS "=name", -1.5 AS n, -inf AS i, NULL AS z`;
  const rows = ["'=A1", "'+1", "'-1", "'@x", "'\tx", "'\rx", 'a-b'].map((text) => `"${text}",-1.5,"'-inf",\r\n`);
  expect(String(await start(await sourceOf(sql), 'spreadsheet').file)).toBe(
    `\ufeff"'=name","n","i","z"\r\n${rows.join('')}`,
  );
});

test('no rows make a file with its header', async () => {
  const sql = 'SELECT count() AS n FROM numbers(0) GROUP BY number WITH TOTALS';
  expect(String(await start(await sourceOf(sql, true), 'csv').file)).toBe('"n"\n');
  expect(String(await start(await sourceOf(sql), 'parquet').file)).toMatch(/^PAR1/);
});

test.each([1, 3, 1000])('rows are the same in chunks of %i bytes', async (size) => {
  const rows = Array.from({ length: 30 }, (_, row) => (row % 4 === 0 ? '' : `é${row}`));
  const bytes = Buffer.from(`s\nString\n${rows.join('\n')}\n\ntotal\n`);
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
    bytes.subarray(at * size, (at + 1) * size),
  );
  const lines: string[] = [];
  for await (const batch of batchesOfBody(responseOf(chunks).body, 'SELECT s GROUP BY s WITH TOTALS'))
    lines.push(...batch.lines);
  expect(lines).toEqual(rows);
});

test.each(['csv', 'parquet'] as const)('a late error discards the %s file', async (format) => {
  const sql = "SELECT number, throwIf(number = {at:UInt32}, 'late trouble') FROM numbers(2000000)";
  const { sink, file } = start({ ...(await sourceOf('SELECT 1', true)), sql, params: { at: '500000' } }, format);
  await expect(file).rejects.toThrow('late trouble');
  expect([sink.commit.mock.calls.length, sink.discard.mock.calls.length]).toEqual([0, 1]);
});

test('a statement that may write is never sent', async () => {
  const source = { ...(await sourceOf('SELECT 1')), sql: 'CREATE TABLE again (n UInt8) ENGINE = Memory' };
  await expect(start(source, 'parquet').file).rejects.toThrow('not run again');
  expect((await sourceOf('EXISTS TABLE again')).result.cell(0, 0).text).toBe('0');
});
