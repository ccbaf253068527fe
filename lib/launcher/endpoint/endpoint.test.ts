import { request } from 'node:http';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { ClickHouseLogLevel, createClient } from '@clickhouse/client';
import { createClient as createWebClient } from '@clickhouse/client-web';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startLauncher, type RunningLauncher } from '@/testing/launcher';

const ENDLESS = 'SELECT count() FROM system.numbers WHERE NOT sleepEachRow(0.01) SETTINGS max_block_size = 1';
const PATIENT = { timeout: 30_000 };

let launcher: RunningLauncher;
beforeAll(async () => void (launcher = await startLauncher()));
afterAll(() => launcher.stop());

type Parameters = Record<string, string>;
const urlWith = (parameters: Parameters) => `${launcher.url}clickhouse/?${new URLSearchParams(parameters)}`;
const post = (body: BodyInit, parameters: Parameters = {}, init: RequestInit = {}) =>
  fetch(urlWith(parameters), { method: 'POST', body, ...init });
const ask = async (body: BodyInit, parameters?: Parameters) => (await post(body, parameters)).text();
const running = (pattern: string) => ask(`SELECT count() FROM system.processes WHERE query_id LIKE '${pattern}'`);
const summaryOf = (response: Response) => JSON.parse(response.headers.get('X-ClickHouse-Summary')!);

/** Unlike fetch, sends any header and keeps the bytes of a broken transfer. */
function raw(query: string, headers: Parameters = {}) {
  return new Promise<{ status: number; tag: string; body: string; isWhole: boolean }>((resolve, reject) => {
    request(urlWith({ query }), { headers }, (response) => {
      let body = '';
      response.on('data', (chunk) => (body += chunk)).on('error', () => {});
      const tag = String(response.headers['x-clickhouse-exception-tag']);
      response.on('close', () => resolve({ status: response.statusCode!, tag, body, isWhole: response.complete }));
    })
      .on('error', reject)
      .end();
  });
}

describe('results', () => {
  test.each([
    ['SELECT 1 -- comment', '1\n'],
    ['SELECT 1; -- comment', '1\n'],
    ["SELECT '' FROM numbers(2)", '\n\n'],
    ['(SELECT 1) SETTINGS max_threads = 1', '1\n'],
    ['SELECT 1 AS format ORDER BY format DESC', '1\n'],
    ["SELECT 'a' SETTINGS max_threads = 1 FORMAT CSV SETTINGS max_threads = 2", '"a"\n'],
    ['EXISTS test.hits FORMAT JSONEachRow', '{"result":1}\n'],
    [
      'SELECT number % 2 AS k, count() FROM numbers(5) GROUP BY k WITH TOTALS ORDER BY k SETTINGS extremes = 1',
      '0\t3\n1\t2\n\n0\t5\n\n0\t2\n1\t3\n',
    ],
  ])('%s', async (sql, expected) => expect(await ask(sql)).toBe(expected));

  test.each(['JSON', 'Parquet', 'Arrow', 'ArrowStream', 'ORC', 'CSVWithNames', 'RowBinaryWithNamesAndTypes', 'Native'])(
    'a result of many blocks is one %s document, which INSERT takes back',
    async (format) => {
      const response = await post(`SELECT number AS n, 'é;\n' AS s FROM numbers(150000) FORMAT ${format}`);
      expect(response.headers.get('X-ClickHouse-Format')).toBe(format);
      await ask('CREATE OR REPLACE TABLE copy (n UInt64, s String) ENGINE = Memory');
      const inserted = await post(await response.blob(), { query: `INSERT INTO copy FORMAT ${format}` });
      expect(summaryOf(inserted).written_rows).toBe('150000');
      expect(await ask("SELECT uniqExact(n), countIf(s = 'é;\n') FROM copy")).toBe('150000\t150000\n');
    },
  );

  test('XML has one root', async () => {
    const xml = await ask('SELECT number FROM numbers(10) SETTINGS max_block_size = 2', { default_format: 'XML' });
    expect([xml.match(/<result>/g)?.length, xml.match(/<row>/g)?.length]).toEqual([1, 10]);
  });

  test('the summary counts what was read and written, whatever progress was asked meanwhile', async () => {
    const sql = 'SELECT sum(number) FROM numbers(20) WHERE NOT sleepEachRow(0.02) SETTINGS max_block_size = 1';
    let response: Response | undefined;
    void post(sql, { query_id: 'metered' }).then((arrived) => (response = arrived));
    let looks = '';
    while (!response) {
      looks += await ask("SELECT read_rows FROM system.processes WHERE query_id = 'metered'", {
        default_format: 'TabSeparatedWithNamesAndTypes',
      });
    }
    expect(looks).toMatch(/read_rows\nUInt64\n\d+\n/);
    expect(summaryOf(response)).toMatchObject({ read_rows: '20', read_bytes: '160', result_rows: '1' });

    const copied = await post('CREATE TABLE counted ENGINE = Memory AS SELECT * FROM numbers(7)');
    expect(summaryOf(copied)).toMatchObject({ read_rows: '7', written_rows: '7' });
  });

  test('a reader that waits holds the query back, and one that leaves ends it', async () => {
    const controller = new AbortController();
    const response = await post('SELECT * FROM system.numbers', { query_id: 'slow' }, { signal: controller.signal });
    const readRows = () => ask("SELECT read_rows FROM system.processes WHERE query_id = 'slow'").then(Number);
    let last = -1;
    await expect.poll(async () => last === (last = await readRows()), { ...PATIENT, interval: 200 }).toBe(true);
    expect(last).toBeGreaterThan(0);
    expect(response.status).toBe(200);
    controller.abort();
    await expect.poll(() => running('slow'), PATIENT).toBe('0\n');
  });
});

test('a form may hold the query and its parameters', async () => {
  const form = new FormData();
  form.set('query', 'SELECT {n:UInt8}');
  form.set('param_n', '3');
  expect(await ask(form)).toBe('3\n');
});

describe('errors', () => {
  test.each([
    ["SELECT 'é' 1 2", 400, /^Code: 62\..* position 13 \(1\): 1 2\. /],
    ['SELECT 1; SELECT 2', 400, /Multi-statements are not allowed/],
    ['INSERT INTO FUNCTION null() VALUES (1); SELECT 2', 400, /Multi-statements are not allowed/],
    ['exit', 400, /^Code: 62\./],
    ['', 400, /Empty query/],
    ['SELECT * FROM missing', 404, /^Code: 60\./],
    ['SELECT 1 FORMAT Nope', 404, /^Code: 73\. DB::Exception: Unknown format Nope.*\. \(UNKNOWN_FORMAT\)\n$/],
    ['SELECT throwIf(1) -- { serverError 395 }', 500, /^Code: 395\./],
    ['SELECT throwIf(number = 1) FROM numbers(2) FORMAT CSVWithNames', 500, /^Code: 395\./],
  ])('%s', async (sql, status, message) => {
    const response = await post(sql);
    const body = await response.text();
    expect(body).toMatch(message);
    expect(response.status).toBe(status);
    expect(body).toContain(`Code: ${response.headers.get('X-ClickHouse-Exception-Code')}.`);
  });

  const LATE = 'SELECT number FROM numbers(2000000) WHERE NOT throwIf(number = 1000000)';

  test('after rows, an error is framed and breaks the transfer, except for our own pages', async () => {
    const { status, tag, body, isWhole } = await raw(LATE);
    const [, message, length] = new RegExp(
      `^0\n1\n[\\d\n]*\n\r\n__exception__\r\n${tag}\r\n(Code: 395.*\n)(\\d+) ${tag}\r\n__exception__\r\n$`,
    ).exec(body)!;
    expect([status, isWhole, Number(length)]).toEqual([200, false, Buffer.byteLength(message!)]);
    expect((await raw(LATE, { 'Sec-Fetch-Site': 'same-origin' })).isWhole).toBe(true);
  });

  test('wait_end_of_query gives the error alone, or the whole result', async () => {
    expect((await post(LATE, { wait_end_of_query: '1' })).status).toBe(500);
    const whole = await post('SELECT 1 FROM numbers(1000000)', { wait_end_of_query: '1' });
    expect([summaryOf(whole).result_rows, (await whole.text()).length]).toEqual(['1000000', 2_000_000]);
  });

  test.each(['DROP TABLE test.hits', "SELECT 1 INTO OUTFILE '/dev/null' APPEND", 'INSERT INTO test.hits VALUES'])(
    'GET refuses %s',
    async (query) => {
      expect(await (await fetch(urlWith({ query, session_id: 'get' }))).text()).toMatch(/^Code: 164\./);
    },
  );
});

describe('INSERT', () => {
  test.each([
    ["INSERT INTO format VALUES (1, 'é'), (1 + 1, ';');", '', '1\té\n2\t;\n'],
    ["INSERT INTO format VALUES ({n:UInt8}, 'p')", '', '7\tp\n'],
    ['INSERT INTO format (s) FORMAT TabSeparated', '\n a\n', '0\t\n0\t a\n'],
    ['/* é */ INSERT INTO format SETTINGS max_threads = 1 FORMAT CSV\n3,a\n', '', '3\ta\n'],
    ["INSERT INTO format SELECT n * 2, 'x' FROM input('n UInt8') FORMAT CSV", '2', '4\tx\n'],
    ["INSERT INTO format SELECT * FROM values((5, 'v'))", '', '5\tv\n'],
  ])('%s', async (query, body, expected) => {
    await ask('CREATE OR REPLACE TABLE format (n UInt8, s String) ENGINE = Memory');
    expect(await ask(body, { query, param_n: '7' })).toBe('');
    expect(await ask('SELECT * FROM format ORDER BY n, s')).toBe(expected);
  });

  test('takes a gzipped body, and nothing of a damaged one', async () => {
    await ask('CREATE TABLE zipped (n UInt8) ENGINE = Memory');
    const send = (body: Uint8Array) =>
      post(
        new Uint8Array(body),
        { query: 'INSERT INTO zipped FORMAT CSV' },
        { headers: { 'Content-Encoding': 'gzip' } },
      );
    const body = gzipSync('1\n'.repeat(500_000));
    expect([(await send(body.subarray(0, -20))).ok, (await send(body)).ok]).toEqual([false, true]);
    expect(await ask('SELECT count() FROM zipped')).toBe('500000\n');
  });
});

describe('sessions', () => {
  const STATE = "SELECT getSetting('max_threads'), getSetting('max_block_size'), currentDatabase()";

  test("keep SET, USE and temporary tables, but not a request's own options", async () => {
    const session = { session_id: 'kept' };
    const untouched = await ask(STATE);
    for (const sql of ['SET max_threads = 13', 'USE shop', 'CREATE TEMPORARY TABLE t AS SELECT 5'])
      await ask(sql, session);
    const own = { max_threads: '3', max_block_size: '9', database: 'test', param_p: 'a\\tb' };
    expect(await ask(`${STATE}, {p:String}`, { ...session, ...own })).toBe('3\t9\ttest\ta\\tb\n');
    expect(await ask(`${STATE}, {p:String}`, own)).toBe('3\t9\ttest\ta\\tb\n');
    expect(await ask(`${STATE}, * FROM t`, session)).toBe(`13\t${untouched.split('\t')[1]}\tshop\t5\n`);
    expect(await ask('SELECT {p:String}', session)).toMatch(/^Code: 456\./);
    await ask('SET max_threads = 14, limit = 2, offset = 5', session);
    expect(await ask('SELECT * FROM numbers(3)', { ...session, max_threads: '3', limit: '1', offset: '0' })).toBe(
      '0\n',
    );
    expect(await ask("SELECT getSetting('max_threads'), * FROM numbers(9)", session)).toBe('14\t5\n14\t6\n');
    await ask('SET max_threads = 17');
    expect(await ask(STATE)).toBe(untouched);
  });

  test.each([{ close_session: '1' }, { session_timeout: '0' }] as Parameters[])('end by %o', async (ending) => {
    expect(await ask('SELECT 1', { session_id: 'ended', ...ending })).toBe('1\n');
    const check = () => ask('SELECT 1', { session_id: 'ended', session_check: '1', session_timeout: '0' });
    await expect.poll(check, PATIENT).toMatch(/^Code: 372\./);
  });

  test('take one request at a time, and the next one right after a KILL', async () => {
    const first = ask(ENDLESS, { session_id: 'busy', query_id: 'busy' });
    await expect.poll(() => running('busy'), PATIENT).toBe('1\n');
    expect(await ask('SELECT 1', { session_id: 'busy' })).toMatch(/^Code: 373\./);
    expect(await ask('SELECT 1', { query_id: 'busy' })).toMatch(/^Code: 216\./);
    expect(await ask("KILL QUERY WHERE query_id = 'busy' ASYNC")).toBe(`waiting\tbusy\tdefault\t${ENDLESS}\n`);
    expect(await ask('SELECT 1', { session_id: 'busy' })).toBe('1\n');
    expect(await first).toMatch(/^Code: 394\./);
  });

  test('run side by side, and KILL SYNC ends them all', async () => {
    const all = Array.from({ length: 50 }, (_, n) => ask(ENDLESS, { session_id: `many${n}`, query_id: `many${n}` }));
    await expect.poll(() => running('many%'), PATIENT).toBe('50\n');
    expect((await ask("KILL QUERY WHERE query_id LIKE 'many%' SYNC")).match(/^finished/gm)).toHaveLength(50);
    for (const answer of await Promise.all(all)) expect(answer).toMatch(/^Code: 394\./);
  });
});

describe('guards', () => {
  test.each([
    { Host: 'example.com' },
    { Host: '127.0.0.1.example.com' },
    { Origin: 'https://example.com' },
    { Origin: 'http://127.0.0.1:1' },
    { Origin: 'null' },
    { 'Sec-Fetch-Site': 'cross-site' },
    { 'Sec-Fetch-Site': 'same-site' },
    { Referer: 'https://example.com/' },
  ] as Parameters[])('refuse %o', async (headers) => expect((await raw('SELECT 1', headers)).status).toBe(403));

  test('let our own pages in', async () => {
    const headers = { Origin: new URL(launcher.url).origin, Referer: launcher.url, 'Sec-Fetch-Site': 'same-origin' };
    expect((await raw('SELECT 1', headers)).body).toBe('1\n');
  });
});

describe("ClickHouse's clients", () => {
  test.each([
    ['@clickhouse/client', createClient],
    ['@clickhouse/client-web', createWebClient as unknown as typeof createClient],
  ])('%s', async (_, create) => {
    const client = create({
      url: launcher.url,
      pathname: '/clickhouse/',
      database: 'shop',
      log: { level: ClickHouseLogLevel.OFF },
    });
    expect(await client.ping()).toEqual({ success: true });
    await client.command({ query: 'CREATE OR REPLACE TABLE default.client (s String) ENGINE = Memory' });
    await client.insert({ table: 'default.client', values: [{ s: "it's\té" }], format: 'JSONEachRow' });
    const result = await client.query({
      query: 'SELECT s, currentDatabase() AS db FROM default.client WHERE s IN {texts:Array(String)}',
      query_params: { texts: ["it's\té"] },
      query_id: 'mine',
    });
    expect([result.query_id, (await result.json()).data]).toEqual(['mine', [{ s: "it's\té", db: 'shop' }]]);
    await expect(client.query({ query: 'SELECT nope' })).rejects.toMatchObject({ code: '47' });
    await client.close();
  });

  test('@clickhouse/client streams a compressed INSERT', async () => {
    const client = createClient({
      url: launcher.url,
      pathname: 'clickhouse',
      compression: { request: true, response: true },
    });
    await client.command({ query: 'CREATE TABLE streamed (n UInt32) ENGINE = Memory' });
    const values = Readable.from(Array.from({ length: 1000 }, (_, n) => ({ n })));
    const { summary } = await client.insert({ table: 'streamed', values, format: 'JSONEachRow' });
    expect(summary?.written_rows).toBe('1000');
    await client.close();
  });
});
