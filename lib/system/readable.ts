/** System tables give no units, so a column's name has to. A number whose name says nothing stays as it is. */
import { formatBytes, formatDuration } from '@/lib/format';
import { isNumeric } from '@/lib/result/types';
import type { RowsColumn } from './rows';

export type Unit =
  | 'bytes'
  | 'bytesPerSecond'
  | 'nanoseconds'
  | 'microseconds'
  | 'milliseconds'
  | 'seconds'
  | 'fraction'
  | 'count'
  | 'plain';

/** The first match decides. */
const UNITS: [RegExp, Unit][] = [
  [/(^|_)(id|hash|code|port|version|revision|ratio)$|^(event|query_start)_time_microseconds$/, 'plain'],
  [/bytes_per_second$/, 'bytesPerSecond'],
  [/^(\w+_)?(progress|hit_rate|found_rate)$/, 'fraction'],
  [/(^|_)bytes(_|$)|memory(_usage)?$|_space$|^(un)?compressed$/, 'bytes'],
  [
    /(^|_)(file|part|segment|entry|result|downloaded|marks|key|total|current|max|(un)?compressed)_size$|^size$/,
    'bytes',
  ],
  [/_(ns|nanoseconds)$/, 'nanoseconds'],
  [/_(us|microseconds)$/, 'microseconds'],
  [/_(ms|milliseconds)$/, 'milliseconds'],
  [/(^|_)(sec|seconds|elapsed|duration|delay|execution_time)$/, 'seconds'],
  [/(^|_)(rows|count|marks|parts|queries|files|errors|calls|runs|requests|hits)(_|$)|^num_/, 'count'],
];
const MILLISECONDS = { nanoseconds: 1e-6, microseconds: 1e-3, milliseconds: 1, seconds: 1000 };
/** ClickHouse writes the largest UInt64 for "no limit", as in the free space of an S3 disk. */
const UNLIMITED = '18446744073709551615';

export function unitOf({ name, type }: RowsColumn): Unit {
  if (!isNumeric(type)) return 'plain';
  return UNITS.find(([pattern]) => pattern.test(name))?.[1] ?? 'plain';
}

/** The text to show for an exact value. Keep the exact one for hover and copy. */
export function readable(value: string, unit: Unit): string {
  const number = Number(value);
  if (unit === 'plain' || value === '' || !Number.isFinite(number)) return value;
  if (unit === 'count') return value.replace(/^-?\d+(?![\de])/, (whole) => BigInt(whole).toLocaleString('en-US'));
  if (unit === 'bytes') return value === UNLIMITED ? 'unlimited' : formatBytes(number);
  if (unit === 'bytesPerSecond') return `${formatBytes(number)}/s`;
  if (unit === 'fraction') return `${Number((number * 100).toFixed(1))}%`;
  return number < 0 ? `-${readable(value.slice(1), unit)}` : formatDuration(number * MILLISECONDS[unit]);
}
