/** Only the form of 18.16 comes from a server that can be installed. The others are written out here. */
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { QueryError } from './errors';
import { withoutUntaggedError } from './untagged-error';

const OLD = "Code: 395, e.displayText() = DB::Exception: naïve 'x', e.what() = DB::Exception\n";
const NEW =
  "Code: 395. DB::Exception: naïve 'x'. (FUNCTION_THROW_IF_VALUE_IS_NON_ZERO) (version 24.11.1.1 (official build))\n";
const PLAIN = 'Code: 159. DB::Exception: Timeout exceeded. (TIMEOUT_EXCEEDED) (version 23.8.1.1)\n';
const TAG = 'qwertyuiopasdfgh';
const FRAME = `\r\n__exception__\r\n${TAG}\r\n${NEW}${Buffer.byteLength(NEW)} ${TAG}\r\n__exception__\r\n`;
const BROKEN = new QueryError('broken', { kind: 'connection' });

async function read(text, cuts = [], isBroken = false, format = 'TabSeparated') {
  const bytes = Buffer.from(text);
  const offsets = [0, ...cuts.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  async function* chunks() {
    for (let index = 1; index < offsets.length; index++) yield bytes.subarray(offsets[index - 1], offsets[index]);
    if (isBroken) throw BROKEN;
  }
  const data = [];
  let error;
  try {
    for await (const chunk of withoutUntaggedError(chunks(), format)) data.push(chunk);
  } catch (thrown) {
    error = thrown;
  }
  return { data: Buffer.concat(data).toString(), error };
}

const escaped = (text) => `${text.trim().replaceAll("'", "\\'")}\n`;
const ROWS = [
  '1\n',
  '\n',
  'é\n',
  'Code: 60. DB::Exception: not really. (UNKNOWN_TABLE)\n',
  escaped(OLD),
  escaped(NEW),
  PLAIN,
];
const rows = fc.array(fc.constantFrom(...ROWS)).map((lines) => `name\n${lines.join('')}`);
const cuts = fc.array(fc.nat(), { maxLength: 40 });

it('passes on rows that only look like errors, however they are chunked', async () => {
  await fc.assert(
    fc.asyncProperty(rows, cuts, async (data, at) => {
      expect(await read(data, at)).toEqual({ data });
    }),
    { seed: 1 },
  );
});

it.each([
  ['18.16', OLD, false],
  ['23.8', NEW, false],
  ['24.11', NEW, true],
  ['25.1', `__exception__\r\n${NEW}`, true],
  ['25.11', FRAME, true],
  ['25.11 behind a proxy that mends the transfer', FRAME, false],
])('parts rows from the error of %s, however they are chunked', async (_, ending, isBroken) => {
  await fc.assert(
    fc.asyncProperty(rows, cuts, async (data, at) => {
      const error = { code: 395, message: expect.stringMatching(/^naïve 'x'\.?$/) };
      expect(await read(data + ending, at, isBroken)).toMatchObject({ data, error });
    }),
    { seed: 2 },
  );
});

it('judges a text that could be a row by the columns, and then by the size of the result', async () => {
  const large = `${'x'.repeat(2 ** 20)}\n`;
  expect((await read(`a\tb\n${PLAIN}`)).error.code).toBe(159);
  expect((await read(`a\tb\n1\t${large}2\t${PLAIN}`)).error).toBeUndefined();
  expect((await read(large + PLAIN)).error.code).toBe(159);
  expect((await read(`${large}}${OLD}`, [], false, 'JSON')).error.code).toBe(395);
  expect((await read(OLD, [], false, 'TabSeparatedRaw')).data).toBe(OLD);
});

it('takes an error that quotes others whole', async () => {
  const text = `Code: 279. DB::NetException: All connection tries failed. Log: \n\n${PLAIN}${PLAIN}\n. (ALL_CONNECTION_TRIES_FAILED) (version 23.8.1.1)\n`;
  expect(await read(`1\t2\n${text}`)).toMatchObject({ data: '1\t2\n', error: { code: 279 } });
});

it('keeps the rows of a broken transfer, and no part of an error', async () => {
  expect(await read('1\n2\n', [], true)).toEqual({ data: '1\n2\n', error: BROKEN });
  expect(await read(`1\n${NEW.slice(0, 30)}`, [], true)).toEqual({ data: '1\n', error: BROKEN });
});
