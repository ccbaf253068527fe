import fc from 'fast-check';
import { expect, test } from 'vitest';
import { quoteString } from '@/lib/sql/quote';
import { openTestSession } from '@/testing/chdb';
import { readTable } from '@/testing/read-table';
import { finalizeColumnSql, finalizeStateSql } from './finalize';
import { decodeText, encodeText } from './text';
import { TABLE_FORMAT } from './tsv';
import { parseType, type DataType } from './types';
import { parseValue, type Value } from './value';

const session = openTestSession();

async function valueOf(expression: string): Promise<Value> {
  const result = await readTable('', [session.text(`SELECT ${expression}`, TABLE_FORMAT)]);
  return parseValue(result.cell(0, 0).text, result.columns[0]!.type);
}

function plain(value: Value): unknown {
  return value.kind === 'leaf'
    ? value.value
    : value.items.map((item, at) => (value.keys ? [value.keys[at], plain(item)] : plain(item)));
}

interface Typed {
  type: string;
  values: fc.Arbitrary<{ sql: string; expected: unknown }>;
}

const awkward = fc.string({ unit: fc.constantFrom(...'a\'"\\,:()[]{}\n\t\0 é😀`N'), maxLength: 6 });
const strings = awkward.map((text) => ({ sql: quoteString(text), expected: text }));
const { typed } = fc.letrec<{ typed: Typed }>((tie) => ({
  typed: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom<Typed>(
      { type: 'String', values: strings },
      { type: 'Nullable(String)', values: fc.oneof(strings, fc.constant({ sql: 'NULL', expected: null })) },
      {
        type: 'Int256',
        values: fc.bigInt(-(2n ** 255n), 2n ** 255n - 1n).map((n) => ({ sql: `toInt256('${n}')`, expected: `${n}` })),
      },
      {
        type: 'Float64',
        values: fc
          .constantFrom('nan', '-inf', '1e-7', '0.1')
          .map((sql) => ({ sql: `toFloat64(${sql})`, expected: sql })),
      },
    ),
    tie('typed').map(({ type, values }) => ({
      type: `Array(${type})`,
      values: fc
        .array(values, { maxLength: 3 })
        .map((items) => ({ sql: `[${items.map(({ sql }) => sql)}]`, expected: items.map(({ expected }) => expected) })),
    })),
    tie('typed').map(({ type, values }) => ({
      type: `Map(String, ${type})`,
      values: fc
        .tuple(strings, values)
        .map(([key, item]) => ({ sql: `map(${key.sql}, ${item.sql})`, expected: [[key.expected, item.expected]] })),
    })),
    fc.tuple(tie('typed'), tie('typed')).map(([a, b]) => ({
      type: `Tuple(\`a, (b\` ${a.type}, String ${b.type})`,
      values: fc.tuple(a.values, b.values).map(([x, y]) => ({
        sql: `(${x.sql}, ${y.sql})`,
        expected: [
          ['a, (b', x.expected],
          ['String', y.expected],
        ],
      })),
    })),
  ),
}));

test('any nested value comes back from the engine leaf for leaf', async () => {
  const cases = typed.chain(({ type, values }) => values.map((value) => ({ type, ...value })));
  await fc.assert(
    fc.asyncProperty(cases, async ({ type, sql, expected }) => {
      expect(plain(await valueOf(`CAST(${sql}, ${quoteString(type)})`))).toEqual(expected);
    }),
    { seed: 5, numRuns: 150 },
  );
});

test('any nested type is read whole, and a damaged type or value never throws', () => {
  const print = ({ family, members }: DataType): string => {
    const inner = members.map(
      ({ name, type }) => `${name?.includes(',') ? `\`${name}\`` : (name ?? '')} ${print(type)}`,
    );
    return members.length > 0 ? `${family}(${inner.map((it) => it.trim()).join(', ')})` : family;
  };
  const cases = typed.chain(({ type, values }) => fc.tuple(fc.constant(type), values, fc.nat(), awkward));
  const property = fc.property(cases, ([type, { sql }, place, noise]) => {
    expect(print(parseType(type))).toBe(type);
    const damage = (text: string) => text.slice(0, place % text.length) + noise + text.slice((place % text.length) + 1);
    parseValue(damage(sql), type);
    parseValue(sql, damage(type));
  });
  fc.assert(property, { seed: 5, numRuns: 2000 });
});

const JSON_TEXT = quoteString('{"a":{"b":18446744073709551615},"s":"x\\n\'\\\\"}');
const JSON_TREE = [
  ['a', [['b', '18446744073709551615']]],
  ['s', "x\n'\\"],
];

test.each([
  [`${JSON_TEXT}::JSON`, JSON_TREE],
  [`[${JSON_TEXT}::JSON]`, [JSON_TREE]],
  [`CAST(${JSON_TEXT}::JSON, 'Dynamic')`, JSON_TREE],
  ["CAST(materialize(['a', 'b\\'']), 'Dynamic')", ['a', "b'"]],
  ["CAST(materialize(map(1, [2])), 'Variant(String, Map(UInt8, Array(UInt8)))')", [['1', ['2']]]],
  ["CAST(materialize('[oops]'), 'Dynamic')", '[oops]'],
  ["'[1]'", '[1]'],
  ['[[(1, 2)]]::Polygon', [[['1', '2']]]],
  [
    "[(1, 'a')]::Nested(n Int8, s String)",
    [
      [
        ['n', '1'],
        ['s', 'a'],
      ],
    ],
  ],
  ['[1, 2]::QBit(Float32, 2)', ['1', '2']],
  ['(true, tuple(), toDate(0), toDecimal64(-1.5, 2))', ['true', [], '1970-01-01', '-1.5']],
])('%s', async (expression, expected) => {
  expect(plain(await valueOf(expression))).toEqual(expected);
});

test('every family that the engine lists is read', () => {
  const families = session.rows<{ name: string }>("SELECT name FROM system.data_type_families WHERE alias_to = ''");
  expect(families.length).toBeGreaterThan(60);
  for (const { name } of families) expect(parseType(`Array(${name})`).members[0]!.type.family).toBe(name);
});

test.each([
  [
    'AggregateFunction(1, sumMap, Array(UInt8), Array(Int8))',
    { aggregate: { function: 'sumMap', version: 1 }, members: [{ type: { text: 'Array(UInt8)' } }, {}] },
  ],
  ['AggregateFunction(quantiles(0.5, 0.9), UInt8)', { aggregate: { function: 'quantiles(0.5, 0.9)' }, members: [{}] }],
  [
    "Enum8('b,)\\'' = -2, 'a' = 1)",
    {
      enumValues: [
        { name: "b,)'", value: -2 },
        { name: 'a', value: 1 },
      ],
    },
  ],
  ["DateTime64(3, 'UTC')", { parameters: ['3', "'UTC'"], members: [] }],
  ['QBit(Float32, 8)', { parameters: ['8'], members: [{ type: { family: 'Float32' } }] }],
  [
    "JSON(max_dynamic_paths=3, a.b Array(UInt8), `x y` String, SKIP q.r, SKIP REGEXP 'a,b')",
    {
      parameters: ['max_dynamic_paths=3', 'SKIP q.r', "SKIP REGEXP 'a,b'"],
      members: [{ name: 'a.b', type: { family: 'Array' } }, { name: 'x y' }],
    },
  ],
])('the type %s', (text, expected) => {
  expect(parseType(text)).toMatchObject(expected);
});

test('any bytes survive being text', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => void expect(encodeText(decodeText(bytes))).toEqual(bytes)),
    { seed: 5 },
  );
});

test.each([
  ['uniqState(number)', '300'],
  ['sumMapState([1], [number])', '([1],[44850])'],
])('%s is finalized from its bytes and from its query', (state, value) => {
  const sql = `SELECT ${state} FROM numbers(300) FORMAT TSV; -- done`;
  const [row] = session.rows<{ bytes: string; type: string }>(
    `SELECT hex(${state} AS s) AS bytes, toTypeName(s) AS type FROM numbers(300)`,
  );
  expect(session.text(finalizeStateSql(Buffer.from(row!.bytes, 'hex'), row!.type)!).trim()).toBe(value);
  expect(session.text(finalizeColumnSql(sql, state)!).trim()).toBe(value);
});

test.each(['INSERT INTO t SELECT sumState(1) AS s', "SELECT sumState(1) AS s INTO OUTFILE 'x'"])(
  '%s is never run again',
  (sql) => {
    expect(finalizeColumnSql(sql, 's')).toBeUndefined();
  },
);
