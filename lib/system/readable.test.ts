import { expect, it } from 'vitest';
import { readable, unitOf } from './readable';
import { sortRows } from './rows';

it.each([
  ['bytes_on_disk', 'UInt64', '1536', '1.5 KiB'],
  ['peak_memory_usage', 'Int64', '1048576', '1 MiB'],
  ['free_space', 'UInt64', '18446744073709551615', 'unlimited'],
  ['query_duration_ms', 'UInt64', '1500', '1.5 s'],
  ['elapsed', 'Float64', '0.25', '250 ms'],
  ['elapsed', 'Float64', 'nan', 'nan'],
  ['progress', 'Float64', '0.125', '12.5%'],
  ['total_rows', 'Nullable(UInt64)', '9007199254740993', '9,007,199,254,740,993'],
  ['queue_size', 'UInt32', '2048', '2048'],
  ['normalized_query_hash', 'UInt64', '123456', '123456'],
  ['bytes', 'String', '2048', '2048'],
])('shows %s %s %s as %s', (name, type, value, shown) => {
  expect(readable(value, unitOf({ name, type }))).toBe(shown);
});

it('sorts 64-bit integers exactly, with NULL last', () => {
  const rows = [null, '9007199254740992', '9007199254740993', '10'].map((n) => ({ n }));
  const sorted = sortRows(
    { columns: [{ name: 'n', type: 'Nullable(UInt64)' }], rows },
    { column: 'n', descending: true },
  );
  expect(sorted.map(({ n }) => n)).toEqual(['9007199254740993', '9007199254740992', '10', null]);
});
