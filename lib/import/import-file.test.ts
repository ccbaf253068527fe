import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { HttpEngine } from '@/lib/engine/http-engine';
import { selectText } from '@/lib/engine/select';
import { parseTsv } from '@/lib/result/tsv';
import { startLauncher, type RunningLauncher } from '@/testing/launcher';
import { importFile } from './import-file';
import { inspect } from './inspect';
import type { BadRow, Dialect, ParquetPlan } from './model';
import { uploadForPreview } from './parquet';
import { Staging } from './staging';

let launcher: RunningLauncher;
beforeAll(async () => void (launcher = await startLauncher()), 120_000);
afterAll(() => launcher.stop());

const engine = new HttpEngine({ url: () => `${launcher.url}clickhouse/`, unreachableRemedy: '' });
const fileOf = (content: string | Buffer) => new File([Buffer.from(content)], 'rows.txt');
const countTables = () => selectText(engine, { sql: "SELECT count() FROM system.tables WHERE database = 'default'" });
let tableCount = 0;

async function imported(content: string | Buffer, given: Partial<Dialect> & { types?: string[] } = {}) {
  const [file, table] = [fileOf(content), `t${tableCount++}`];
  const plan = await inspect(engine, file, given);
  const columns = plan.columns.map((column, at) => ({ ...column, type: given.types?.[at] ?? column.type }));
  await importFile(engine, file, { ...plan, columns }, { database: 'default', table });
  return parseTsv(await selectText(engine, { sql: `SELECT * FROM ${table}` }));
}

async function refusal(...args: Parameters<typeof imported>): Promise<BadRow> {
  const before = await countTables();
  const error = await imported(...args).then(
    () => expect.unreachable(),
    (thrown) => thrown,
  );
  expect(await countTables()).toBe(before);
  return error;
}

describe('files as people save them give the same table', () => {
  const CLEAN = 'id,city,price,day\n007,"Köln, Süd",1234.5,2024-02-13\n010,Zürich,-0.07,2024-03-01\n';
  const OBJECTS = [
    '{"id": "007", "city": "Köln, Süd", "price": 1234.5, "day": "2024-02-13"}',
    '{"city": "Z\\u00fcrich", "id": "010", "price": -7e-2, "day": "2024-03-01"}',
  ];
  test.each<[string, string | Buffer]>([
    ['clean', CLEAN],
    ['BOM and CRLF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
    ['CR, with none at the end', CLEAN.trim().replaceAll('\n', '\r')],
    ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['UTF-16 BE with no mark', Buffer.from(CLEAN, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(CLEAN, 'latin1')],
    ['a title and blank rows', `Sales, by city\n\n${CLEAN.replaceAll('\n', '\n\n,,,\n')}`],
    ['a padded title', `Sales,,,\nMade on,2024-04-01,,\n${CLEAN}`],
    ['padded cells', CLEAN.replace(/,(?! )/g, ' , ')],
    ['empty columns on the right', CLEAN.replaceAll('\n', ',,\n')],
    ['German', 'sep=;\nid;city;price;day\n007;Köln, Süd;1.234,50;13.02.2024\n010;Zürich;-0,07;01.03.2024\n'],
    ['American', 'id\tcity\tprice\tday\n007\tKöln, Süd\t1,234.50\t2/13/2024\n010\tZürich\t-.07\t3/1/2024\n'],
    ['French', 'id|city|price|day\n007|Köln, Süd|1\u202f234,5|13 Feb 2024\n010|Zürich|−0,07|1 Mar 2024\n'],
    ['a ledger’s brackets', CLEAN.replace('-0.07', '(0.07)')],
    ['a trailing minus', CLEAN.replace('-0.07', '0.07-')],
    ['a JSON array', `[\r\n${OBJECTS.join(',\r\n')}\r\n]`],
    ['JSON lines', OBJECTS.join('\n\n')],
    ['a JSON wrapper', `{"meta": [{"name": "id"}], "data": [${OBJECTS}], "rows": 2}`],
  ])('%s', async (_, content) => {
    expect(await imported(content)).toMatchObject({
      names: ['id', 'city', 'price', 'day'],
      types: ['String', 'String', 'Decimal(18, 2)', 'Date'],
      rows: [
        ['007', 'Köln, Süd', '1234.5', '2024-02-13'],
        ['010', 'Zürich', '-0.07', '2024-03-01'],
      ],
    });
  });
});

test.each([
  ['9007199254740993', 'Int64'],
  ['18446744073709551615', 'UInt64'],
  ['-18446744073709551616', 'Int128'],
  ['12345678901234567890.01', 'Decimal(38, 2)'],
  ['0.30000000000000004', 'Float64'],
  ['1.7976931348623157e308', 'Float64'],
  ['2.2250738585072014e-308', 'Float64'],
  ['0.10000000000000000001', 'Decimal(38, 20)'],
  ['1969-12-31', 'Date32'],
  ['1850-01-01', 'String'],
  ['2024-02-30', 'String'],
  ['2024-03-31 02:30:00.123', "DateTime64(3, 'UTC')"],
  ['+4930123456', 'String'],
  ['C:\\new', 'String'],
  ['true', 'Bool'],
])('%s stays exact, as %s', async (value, type) => {
  expect(await imported(`a,b\n${value},x\n`)).toMatchObject({ types: [type, 'String'], rows: [[value, 'x']] });
});

test('names are made unique and quoted, and a file may have none', async () => {
  expect((await imported('a,a,,a_2,x`); --\n1,2,3,4,5')).names).toEqual(['a', 'a_3', 'c3', 'a_2', 'x`); --']);
  expect(await imported('1,x\n2,y')).toMatchObject({ names: ['c1', 'c2'], rows: { length: 2 } });
  expect((await imported('land,2023,2024\nPeru,1,2')).names).toEqual(['land', '2023', '2024']);
});

test('rows that look like a header are rows', async () => {
  expect((await imported('a,b\nString,String\na,b\n')).rows).toHaveLength(2);
});

test('quotes keep padding and line breaks, and gaps are NULL except in text', async () => {
  expect((await imported('a,b\n" x ""y""\nz",1\n,NA\n5" nail,\n')).rows).toEqual([
    [' x "y"\nz', '1'],
    ['', null],
    ['5" nail', null],
  ]);
});

test('one JSON object is one row, with arrays typed and objects kept as text', async () => {
  const json = '{"n": 9007199254740993, "tags": ["a\'", "b"], "at": {"x": 1.10}, "when": "2024-01-01T01:00:00+02:00"}';
  expect(await imported(json)).toMatchObject({
    types: ['Int64', 'Array(String)', 'String', "DateTime('UTC')"],
    rows: [['9007199254740993', expect.any(String), '{"x":1.10}', '2023-12-31 23:00:00']],
  });
});

test('NaN and Infinity, as Python writes them, are floats', async () => {
  expect(await imported('{"x": NaN, "s": "NaN"}\n{"x": -Infinity, "s": "a"}\n{"x": 1.5, "s": "b"}')).toMatchObject({
    types: ['Float64', 'String'],
    rows: [
      ['nan', 'NaN'],
      ['-inf', 'a'],
      ['1.5', 'b'],
    ],
  });
});

test('a string among JSON numbers is pointed out', async () => {
  expect(await inspect(engine, fileOf('{"n": 1, "id": "7"}\n{"n": "n/a", "id": "8"}'))).toMatchObject({
    remarks: ['Column “n” stays text, because the row on line 2 has “n/a” in quotes.'],
  });
});

test('a total, and what keeps a column text, are pointed out', async () => {
  expect(await inspect(engine, fileOf('item,n,price\na,1,$2\nb,#DIV/0!,$3\nTotal,3,$5\n'))).toMatchObject({
    remarks: [
      'Line 4 looks like a total, and is imported as a row.',
      'Column “n” stays text, because line 3 has “#DIV/0!”.',
      'Column “price” stays text, because line 2 has “$2”.',
    ],
  });
});

test('a stray byte in UTF-8 is named, and does not garble the rest', async () => {
  const bytes = Buffer.concat([Buffer.from('a,b\nJosé,Köln\nZoë,'), Buffer.from([0xe9, 0x0a])]);
  expect((await inspect(engine, fileOf(bytes))).rows[0]?.cells).toEqual(['José', 'Köln']);
  expect((await refusal(bytes)).message).toContain('Line 3: the text is not valid UTF-8');
});

test('what is ambiguous is asked, and follows the answer', async () => {
  const csv = 'day;amount\n01/02/2024;1.234\n';
  expect((await inspect(engine, fileOf(csv))).questions).toEqual([
    { about: 'decimalMark', line: 2, value: '1.234' },
    { about: 'dateOrder', line: 2, value: '01/02/2024' },
  ]);
  expect((await refusal(csv)).message).toContain('Line 2 has “1.234”');
  expect((await imported(csv, { decimalMark: ',', dateOrder: 'day-first' })).rows).toEqual([['2024-02-01', '1234']]);
  expect((await imported(csv, { decimalMark: '.', dateOrder: 'month-first' })).rows).toEqual([['2024-01-02', '1.234']]);
});

describe('a bad row names its line and leaves no table', () => {
  test.each([
    ['300', 'UInt8', 'is outside the range 0 to 255'],
    ['1.239', 'Decimal(9, 2)', 'would be rounded'],
    ['16777217', 'Float32', 'would be rounded'],
    ['1850-01-01', 'Date32', 'is outside the years'],
    ['2024-01-01 10:00', 'Date', 'would lose its time'],
    ['', 'Int64', 'is no value'],
  ])('%s as %s', async (value, type, why) => {
    const { message } = await refusal(`a,b\n${value},x\n`, { types: [type] });
    expect(message).toContain(`Line 2: “${value}” in column “a” (${type}) ${why}`);
  });

  test.each([
    ['a,b\n1,2\n3,4\n5,6,7\n', 'Line 4: “5,6,7” has 3 cells'],
    ['a,b\n1,2\n\n3\n', 'Line 4: “3” has 1 cell'],
    ['a,b\n1,2\n3,"x\n4,y\n', 'Line 3: the quote'],
    ['{"a": 1}\n{"a": oops}\n', 'Line 2: '],
    ['[{\n"a": NaN,\n"b": None\n}]', 'Line 3: “"b": None” is not valid JSON'],
    ['[{\n"a": "x,]",\n"b": [1,\n]}]', 'Line 3: “"b": [1,” is not valid JSON'],
    ['[{"a": 1},\n{"a": 2}', 'Line 2: the JSON ends'],
  ])('%j', async (content, message) => {
    expect((await refusal(content)).message).toContain(message);
  });

  // Past the first batch, so rows have been sent.
  const start = `Title\r\nn,note\r\n${`1,"two\r\nlines ${'x'.repeat(1000)}"\r\n`.repeat(9000)}`;
  test('far past the preview', async () => {
    expect(await refusal(`${start}1.5,y`)).toMatchObject({
      line: 18_003,
      fix: { column: { type: 'Nullable(Decimal(18, 2))' } },
    });
    expect(await refusal(Buffer.from(`${start}1,café\r\n`, 'latin1'))).toMatchObject({
      line: 18_003,
      fix: { dialect: { encoding: 'windows-1252' } },
    });
  });

  test('a JSON key that comes late', async () => {
    const lines = `{"a": "${'x'.repeat(1000)}"}\n`.repeat(1500);
    expect(await refusal(`${lines}{"b": 1}`)).toMatchObject({ line: 1501, fix: { column: { name: 'b' } } });
  });
});

describe('Parquet', () => {
  async function parquet(sql: string): Promise<Buffer> {
    const response = await fetch(`${launcher.url}clickhouse/`, { method: 'POST', body: `${sql} FORMAT Parquet` });
    return Buffer.from(await response.arrayBuffer());
  }

  test('keeps its values, and takes another type only if they stay the same', async () => {
    const file = await parquet("SELECT toInt64(-300) AS n, toDecimal64('1.25', 2) AS d, [(1, 'a')] AS t");
    expect((await imported(file, { types: ['Int16'] })).rows).toEqual([['-300', '1.25', "[(1,'a')]"]]);
    for (const type of ['Int8', 'UInt64']) expect((await refusal(file, { types: [type] })).message).toContain('“-300”');
    expect((await refusal(file, { types: ['Int64', 'Decimal(9, 1)'] })).message).toContain('“1.25”');
    expect((await refusal(file.subarray(0, -20))).message).toContain('cut short');
  });

  test('a large file is previewed only when asked, and leaves no table', async () => {
    const file = await parquet(
      'SELECT number, sipHash64(number) FROM numbers(800000) SETTINGS output_format_parquet_row_group_size = 100000',
    );
    const plan = (await inspect(engine, fileOf(file))) as ParquetPlan;
    expect(plan).toMatchObject({ needsUpload: true, rows: [], columns: { length: 2 } });
    const before = await countTables();
    const staging = new Staging(engine, 'default');
    expect(await uploadForPreview(engine, fileOf(file), plan, staging, new AbortController().signal)).toHaveLength(50);
    expect(await countTables()).toBe(before);
  });
});

test('a .json file that does not start as JSON is refused, not read as CSV', async () => {
  const file = new File(['// exported today\n[{"a": 1}]'], 'rows.JSON');
  await expect(inspect(engine, file)).rejects.toThrow('Line 1: “//” is not valid JSON');
});
