import { readFileSync } from 'node:fs';
import { crc32, deflateRawSync, inflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MAX_INFLATED_BYTES, pack } from './envelope';
import { decodeLink, encodeLink, PLAY_BASE, playLink, readBase, readLink } from './link';
import { LinkError } from './link-error';
import { receiveLink } from './receive';

/** Never regenerate these: links like them are in people's mail. */
const FROZEN = JSON.parse(readFileSync('lib/share/version-1.fixture.json', 'utf8')) as { plain: string; full: string };
const SEEDED = { seed: 7, numRuns: 200 };

function problemOf(address: string): string | undefined {
  try {
    readLink(address);
  } catch (error) {
    if (error instanceof LinkError) return error.problem;
    throw error;
  }
}

/** The format as docs/links.md gives it, with Node's own zlib. */
function wrap(body: Buffer): string {
  const header = Buffer.alloc(8);
  header.writeUInt32BE(body.length);
  header.writeUInt32BE(crc32(body), 4);
  return `v1.${Buffer.concat([header, body]).toString('base64url')}`;
}

describe('frozen v1 links', () => {
  test('a plain one', () => expect(decodeLink(FROZEN.plain)).toEqual({ sql: "SELECT 'é 日本 🙂'" }));

  test('one with everything', () => {
    const { snapshot, ...rest } = receiveLink(decodeLink(FROZEN.full));
    expect(rest).toMatchObject({
      tab: { title: 'Visits', params: { day: '2025-06-15' }, settings: { max_threads: '2' } },
      view: 'chart',
      chart: { kind: 'bar', x: 'city', y: ['visits'] },
      renderings: { visits: { as: 'raw' } },
      problems: [],
    });
    const { rows, plan, comparison, ...label } = snapshot!;
    expect(label).toEqual({ takenAt: 1_750_000_000_000, engineVersion: '26.7.1.1' });
    expect([0, 1].map((row) => rows!.result.cell(row, 0).text)).toEqual(['Zürich', null]);
    expect(plan!.root.children[0]).toMatchObject({
      read: { table: 'web.visits' },
      figures: { timeMs: { value: 2.5 } },
    });
    expect(comparison!.before.plan.root.children[0]!.read!.pruning[0]!.granules).toEqual({ before: 40, after: 40 });
    expect(comparison!.measurement!.after.timesMs).toEqual([4, 5, 6]);
  });
});

describe('the format', () => {
  const text = fc.string({ unit: 'binary' });
  const values = fc.dictionary(fc.stringMatching(/^[a-z]\w{0,9}$/), text, { noNullPrototype: true });

  test('any content comes back', () => {
    const content = fc.record({ sql: text, params: values, settings: values }, { noNullPrototype: true });
    fc.assert(
      fc.property(content, (it) => void expect(readLink(`https://a/b/#${encodeLink(it)}`).content).toEqual(it)),
      SEEDED,
    );
  });

  test('is what the docs say', () => {
    expect(decodeLink(wrap(deflateRawSync('{"sql":"SELECT 1"}')))).toEqual({ sql: 'SELECT 1' });
    const body = Buffer.from(encodeLink({ sql: 'x' }).slice(3), 'base64url').subarray(8);
    expect(inflateRawSync(body).toString()).toBe('{"sql":"x"}');
    const long = 'é'.repeat(300_000);
    expect(decodeLink(wrap(deflateRawSync(JSON.stringify({ sql: long }), { level: 0 }))).sql).toBe(long);
  });

  test('every cut is called a cut', () => {
    for (let end = 2; end < FROZEN.full.length; end++) expect(problemOf(FROZEN.full.slice(0, end))).toBe('cut-off');
  });

  test('a changed character is refused', () => {
    const digit = fc.constantFrom(...'AZaz09-_!*');
    // The last character has unused bits.
    fc.assert(
      fc.property(fc.integer({ min: 3, max: FROZEN.full.length - 2 }), digit, (at, next) => {
        fc.pre(FROZEN.full[at] !== next);
        expect(problemOf(FROZEN.full.slice(0, at) + next + FROZEN.full.slice(at + 1))).toMatch(/damaged|cut-off/);
      }),
      SEEDED,
    );
  });

  test('any bytes under a good checksum are refused', () => {
    fc.assert(
      fc.property(fc.uint8Array(), (bytes) => void expect(problemOf(wrap(Buffer.from(bytes)))).toBe('damaged')),
      SEEDED,
    );
  });

  test('survives wrapping and punctuation', () => {
    expect(readLink(` https://a/#${FROZEN.full.replace(/.{70}/g, '$&\r\n')}).`).content.title).toBe('Visits');
  });

  test('names a newer version, a bomb and a wrong shape', () => {
    expect(problemOf('#v2.anything')).toBe('newer');
    expect(problemOf(wrap(deflateRawSync(Buffer.alloc(2 * MAX_INFLATED_BYTES, ' '))))).toBe('too-large');
    expect(problemOf(`v1.${pack(`{"sql":${'['.repeat(100_000)}${']'.repeat(100_000)}}`)}`)).toBe('damaged');
    expect(problemOf(`v1.${pack(JSON.stringify({ title: 'x'.repeat(201) }))}`)).toBe('too-large');
    expect(problemOf('https://example.com/')).toBe('foreign');
  });

  test('ignores fields and views that it does not know', () => {
    const later = { sql: 'x', url: 'https://a', view: 'map', chart: { kind: 'pie' } };
    expect(decodeLink(`v1.${pack(JSON.stringify(later))}`)).toEqual({ sql: 'x' });
  });
});

describe('Play', () => {
  test('both ways', () => {
    const content = { sql: "SELECT 'é?>', {a:String}", params: { a: 'x & y#+' } };
    const link = playLink(content, PLAY_BASE);
    expect(link).toBe(`${PLAY_BASE}?param_a=x+%26+y%23%2B#${Buffer.from(content.sql).toString('base64')}`);
    expect(readLink(link.replace('?', '?run=1&user=u&url=https://a&'))).toEqual({ content });
  });

  test('warns of a cut', () => {
    expect(readLink('#U0VMRUNUIDE%3D')).toEqual({ content: { sql: 'SELECT 1', params: {} } });
    expect(readLink('#U0VMRUNUID').warning).toMatch(/cut off/);
  });
});

test('a base is a web address without a login', () => {
  expect(['https://me:pw@a.example/b?c#d', 'javascript:alert(1)', 'a.example'].map(readBase)).toEqual([
    'https://a.example/b/',
    undefined,
    undefined,
  ]);
});
