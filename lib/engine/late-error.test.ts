import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { withoutLateError } from './late-error';

const TAG = 'qwertyuiopasdfgh';
const MESSAGE = 'Code: 395. DB::Exception: naïve sum(AMOUNT)\nfailed. (FUNCTION_THROW_IF_VALUE_IS_NON_ZERO)';
const frame = (tag) =>
  `\r\n__exception__\r\n${tag}\r\n${MESSAGE}\n${Buffer.byteLength(MESSAGE) + 1} ${tag}\r\n__exception__\r\n`;

async function read(text, cuts, broken = false) {
  const bytes = Buffer.from(text);
  const offsets = [0, ...cuts.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  async function* chunks() {
    for (let index = 1; index < offsets.length; index++) yield bytes.subarray(offsets[index - 1], offsets[index]);
    if (broken) throw new Error('broken');
  }
  const data = [];
  let error;
  try {
    for await (const chunk of withoutLateError(chunks(), TAG)) data.push(chunk);
  } catch (thrown) {
    error = thrown;
  }
  return { data: Buffer.concat(data).toString(), error };
}

const lookalikes = fc
  .array(fc.constantFrom('1\n', '\r', '\r\n', '__exception__', '\r\n__exception__\r\n', 'é', frame('another')))
  .map((parts) => parts.join(''));
const cuts = fc.array(fc.nat(), { maxLength: 30 });

describe('withoutLateError', () => {
  it('passes on data that only looks like an error, however it is chunked', async () => {
    await fc.assert(
      fc.asyncProperty(lookalikes, cuts, async (data, at) => {
        expect(await read(data, at)).toEqual({ data, error: undefined });
      }),
      { seed: 1 },
    );
  });

  it('parts the data from its error, however it is chunked and whether or not the transfer breaks', async () => {
    await fc.assert(
      fc.asyncProperty(lookalikes, cuts, fc.boolean(), async (data, at, broken) => {
        const got = await read(data + frame(TAG), at, broken);
        expect(got.data).toBe(data);
        expect(got.error).toMatchObject({ code: 395, raw: MESSAGE, message: 'naïve sum(AMOUNT)\nfailed.' });
      }),
      { seed: 2 },
    );
  });

  it('fails on a broken transfer that has no frame', async () => {
    expect(await read('1\n2\n', [], true)).toEqual({ data: '1\n2\n', error: new Error('broken') });
  });
});
