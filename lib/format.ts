/** Figures as the interface shows them. A result's own values never pass through here. */

const WHOLE = new Intl.NumberFormat('en-US');
const COMPACT = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 });
const THREE_DIGITS = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 });
const BYTE_UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB'];

/** 1,234,567 */
export function formatCount(count: number): string {
  return WHOLE.format(count);
}

/** 1.23M */
export function formatCompact(count: number): string {
  return COMPACT.format(count);
}

/** 1 row, 1,200 rows */
export function plural(count: number, one: string, many: string = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

/** 1.18 MiB */
export function formatBytes(bytes: number): string {
  let value = bytes;
  let unit = 0;
  for (; Math.abs(value) >= 1024 && unit < BYTE_UNITS.length - 1; unit++) value /= 1024;
  return `${Math.abs(value) >= 100 ? formatCount(Math.round(value)) : THREE_DIGITS.format(value)} ${BYTE_UNITS[unit]}`;
}

/** 420 µs, 12.3 ms, 1.5 s, 2 min 5 s, 3 h 20 min */
export function formatDuration(milliseconds: number): string {
  if (milliseconds > 0 && milliseconds < 0.9995) return `${THREE_DIGITS.format(milliseconds * 1000)} µs`;
  if (milliseconds < 999.5) return `${THREE_DIGITS.format(milliseconds)} ms`;
  if (milliseconds < 59_950) return `${THREE_DIGITS.format(milliseconds / 1000)} s`;
  const seconds = Math.round(milliseconds / 1000);
  if (seconds < 3600) return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
  return `${Math.floor(seconds / 3600)} h ${Math.floor((seconds % 3600) / 60)} min`;
}
