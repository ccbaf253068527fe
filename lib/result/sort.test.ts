import { expect, test } from 'vitest';
import { runSliced } from '@/lib/slices';
import { openTestSession } from '@/testing/chdb';
import { readTable } from '@/testing/read-table';
import { sortColumn } from './sort';
import { TABLE_FORMAT } from './tsv';

const session = openTestSession();
session.text('SET enable_time_time64_type = 1');

const random = (type: string): string => `SELECT v FROM generateRandom($$v ${type}$$, 7, 3, 3) LIMIT 700`;
const among = (list: string): string => `SELECT arrayJoin(${list}) AS v FROM numbers(3)`;

test.each([
  ...[
    'Int8',
    'Nullable(UInt64)',
    'Int256',
    'UInt256',
    'Decimal(9, 3)',
    'Decimal(76, 40)',
    'Nullable(Float32)',
    'Float64',
    'Date',
    'Date32',
    "DateTime('UTC')",
    "DateTime64(6, 'UTC')",
    "Enum8('z' = -3, 'a, b' = 5, 'it\\'s = 9' = 1)",
    'IPv4',
    'IPv6',
    'UUID',
    'Bool',
    'LowCardinality(Nullable(String))',
    'FixedString(3)',
    'Array(Nullable(Int8))',
    'Array(Array(Decimal(9, 2)))',
    'Tuple(a Bool, b Nullable(String), c Float32)',
    'Map(Int8, IPv4)',
  ].map(random),
  among('[1, nan, inf, NULL, -inf, -0., 0, 5e-324, -1e308, -nan]'),
  among(String.raw`['😀', '\xEF\xBF\xBD', '\xFF', '\xC3', 'é', 'Z', 'a', '', 'a\0', '\t', '10', '9', NULL]`),
  among("['::', '::1', '::ffff:1.2.3.4', '::ffff:10.0.0.1', '1::', 'a::b', '1:0:0:2::']::Array(IPv6)"),
  among("['-100:00:00.5', '-01:00:00', '-00:00:00.5', '99:59:59', '100:00:00']::Array(Time64(3))"),
  among('[-0.5, 0.05, 0.5, 10, 9.999999999999999999, -10]::Array(Decimal(38, 18))'),
  'SELECT bitShiftLeft(1::UInt256, 255) + number * 7919 % 1000 AS v FROM numbers(9000)',
])('rows are ordered as by the engine, ties as they came: %s', async (source) => {
  session.text(
    `CREATE OR REPLACE TABLE sorted ENGINE = Memory AS SELECT rowNumberInAllBlocks() AS n, v FROM (${source})`,
  );
  // As hex, since the session gives text and some of these bytes are not.
  const sql = `SELECT hex(formatRow('TSV', v)) FROM sorted ORDER BY n`;
  const rows = session.text(sql).trimEnd().split('\n');
  const header = session.text('SELECT v FROM sorted LIMIT 0', TABLE_FORMAT);
  const table = await readTable('', [header, ...rows.map((hex) => Buffer.from(hex, 'hex'))]);
  expect(table.rowCount).toBe(rows.length);
  for (const direction of ['ascending', 'descending'] as const) {
    const { order } = await runSliced(sortColumn(table, 0, direction));
    expect(`${order.join('\n')}\n`).toBe(session.text(`SELECT n FROM sorted ORDER BY v ${direction}, n`));
  }
});
