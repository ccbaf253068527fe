import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import cases from '@/testing/cases/values.json';
import { openTestSession } from '@/testing/chdb';
import { readTable, responseOf } from '@/testing/read-table';
import { createResult, readResult } from './read-result';
import type { TableResult } from './table-result';
import { spellStrayBytes } from './text';
import { escapeTsv, parseTsv, TABLE_FORMAT } from './tsv';

const session = openTestSession();
const query = (sql: string) => readTable(sql, [session.text(sql, TABLE_FORMAT)]);
const line = (table: TableResult, index: number) => table.columns.map((_, column) => table.cell(index, column).text);
const rows = (table: TableResult) => Array.from({ length: table.rowCount }, (_, row) => line(table, row));
const summaries = (table: TableResult) =>
  Object.fromEntries(table.summaryRows.map((row) => [row.label, line(table, row.line)]));

describe('values', () => {
  test.each(cases)('$why', async (expected) => {
    const table = await query(expected.sql);
    expect(rows(table)).toEqual(expected.rows);
    expect(summaries(table).Totals).toEqual(expected.totals);
  });

  test('a literal keeps its escapes and a string loses them, whatever the type is called', async () => {
    const sql = String.raw`SELECT ['a\\b']::Array(String)::Dynamic, 'a\\b'::Dynamic, '[\'a\']'::String::Dynamic, '\'', NULL`;
    const expected = [[String.raw`['a\\b']`, 'a\\b', "['a']", "'", null]];
    expect(rows(await query(sql))).toEqual(expected);
    expect(parseTsv(session.text(sql, TABLE_FORMAT)).rows).toEqual(expected);
  });

  test('every ASCII character survives, in both directions', async () => {
    const text = String.fromCharCode(...Array(128).keys());
    const table = await query(`SELECT unhex('${Buffer.from(text).toString('hex')}') AS \`a\\tb\``);
    expect([table.columns, rows(table)]).toEqual([[{ name: 'a\tb', type: 'String' }], [[text]]]);
    expect(session.text(`SELECT '${escapeTsv(text)}'`)).toBe(`${escapeTsv(text)}\n`);
    expect(parseTsv(session.text(`SELECT '${escapeTsv(text)}'`, TABLE_FORMAT)).rows).toEqual([[text]]);
  });

  test('bytes that are not UTF-8 are told from U+FFFD, and a BOM stays', async () => {
    const table = await readTable('', ['s\nString\n\ufeff\ufffd', Uint8Array.of(0xff, 0xe2, 0x82), 'é\n']);
    expect(spellStrayBytes(table.cell(0, 0).text!)).toBe('\ufeff\ufffd\\xFF\\xE2\\x82é');
  });

  test('a limit cuts a value between characters and between escapes', async () => {
    const value = 'é\n😀\\€\t'.repeat(3);
    const table = await readTable('', [`s\nString\n${escapeTsv(value)}\n`]);
    for (let limit = 4; limit < 40; limit++) {
      const { text, isCut } = table.cell(0, 0, limit);
      expect([isCut, text]).toEqual([true, value.slice(0, text!.length)]);
    }
  });

  test('any chunking gives the same table', async () => {
    const field = fc.option(fc.string({ unit: fc.constantFrom(..."a\t\n\\N'é😀\v") }));
    const tables = fc
      .integer({ min: 1, max: 3 })
      .chain((width) =>
        fc.tuple(
          fc.constant(width),
          fc.array(fc.array(field, { minLength: width, maxLength: width }), { maxLength: 150, size: 'max' }),
        ),
      );
    const property = fc.asyncProperty(
      tables,
      fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 }),
      async ([width, data], sizes) => {
        const lines = [Array(width).fill('é'), Array(width).fill('Nullable(String)'), ...data];
        const bytes = Buffer.from(
          lines.map((row) => `${row.map((text) => (text === null ? '\\N' : escapeTsv(text))).join('\t')}\n`).join(''),
        );
        const chunks = [];
        for (let at = 0; at < bytes.length; at += chunks.at(-1)!.length)
          chunks.push(bytes.subarray(at, at + sizes[chunks.length % sizes.length]!));
        expect(rows(await readTable('SELECT', chunks))).toEqual(data);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe('totals and extremes', () => {
  const grouped = "SELECT if(number = 0, 'a', '') AS s FROM numbers(2) GROUP BY s";
  test.each([
    [`${grouped} ORDER BY s`, [[''], ['a']], {}],
    [`${grouped} ORDER BY s -- WITH TOTALS`, [[''], ['a']], {}],
    [`${grouped} WITH TOTALS ORDER BY s`, [[''], ['a']], { Totals: [''] }],
    [`${grouped} ORDER BY s SETTINGS extremes = 1`, [[''], ['a']], { Min: [''], Max: ['a'] }],
    [`${grouped} WITH TOTALS ORDER BY s SETTINGS extremes = 1`, [[''], ['a']], { Totals: [''], Min: [''], Max: ['a'] }],
    ['SELECT number FROM numbers(2) SETTINGS extremes = 1', [['0'], ['1']], { Min: ['0'], Max: ['1'] }],
    [
      'SELECT count() FROM numbers(1) GROUP BY number WITH TOTALS SETTINGS extremes = 1',
      [['1']],
      { Totals: ['1'], Min: ['1'], Max: ['1'] },
    ],
    ['SELECT number, count() FROM numbers(0) GROUP BY number WITH TOTALS', [], { Totals: ['0', '0'] }],
  ])('%s', async (sql, expectedRows, expectedSummaries) => {
    const table = await query(sql);
    expect([rows(table), summaries(table)]).toEqual([expectedRows, expectedSummaries]);
  });

  test('summaries that were cut short are not taken for rows', async () => {
    const table = await readTable('', ['n\nUInt8\n1\n\n1\n2\n'], 13);
    expect([rows(table), summaries(table)]).toEqual([[['1']], {}]);
  });
});

describe('how a result ends', () => {
  test('the budget ends an endless body and keeps whole rows', async () => {
    let hasEnded = false;
    function* endless() {
      try {
        yield 'n\nUInt8\n';
        for (;;) yield '123\n';
      } finally {
        hasEnded = true;
      }
    }
    const table = await readTable('', endless(), 18);
    expect([table.state, table.byteLength, rows(table), hasEnded]).toEqual(['capped', 18, [['123'], ['123']], true]);
  });

  test('a result of exactly the budget is complete', async () => {
    expect((await readTable('', ['n\nUInt8\n1\n'], 10)).state).toBe('complete');
  });

  test('an error keeps the whole rows before it', async () => {
    const response = responseOf(['n\nUInt8\n1\n2', new Error('broken')]);
    const table = createResult(response, '') as TableResult;
    await expect(readResult(table, response)).rejects.toThrow('broken');
    expect([table.state, rows(table)]).toEqual(['incomplete', [['1']]]);
  });

  test('no output is not zero rows', async () => {
    expect((await query('SET max_threads = 1')).hasOutput).toBe(false);
    expect(await query('SELECT 1 WHERE 0')).toMatchObject({ hasOutput: true, rowCount: 0 });
  });
});

test.each([
  ['SELECT 1 FORMAT JSON', 'JSON', 'text'],
  [`SELECT 1 FORMAT ${TABLE_FORMAT}`, TABLE_FORMAT, 'text'],
  ['SELECT 1 FORMAT Parquet', 'Parquet', 'binary'],
  ['INSERT INTO t FORMAT CSV 1', 'CSV', 'table'],
])('%s is shown as its own kind', (sql, format, kind) => {
  expect(createResult(responseOf([], format), sql).kind).toBe(kind);
});
