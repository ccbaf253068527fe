/** The text of an axis. */
import { format, utcFormat } from 'd3';

export const DAY_MS = 86_400_000;
const SUFFIXES: [number, string][] = [
  [1e12, 'T'],
  [1e9, 'B'],
  [1e6, 'M'],
  [1e3, 'k'],
];
/** Smaller numbers, years among them, read best in full. */
const MIN_ABBREVIATED = 1e4;
const MAX_ABBREVIATED_CHARS = 6;

/** Short, but never so short that two ticks read the same. */
export function numberLabel(value: number, minAbbreviated: number = MIN_ABBREVIATED): string {
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 1e-4)) return format('.12~e')(value);
  if (size < minAbbreviated) return format('.12~r')(value);
  const [unit, suffix] = SUFFIXES.find(([unit]) => size >= unit)!;
  const short = format('.15~r')(value / unit);
  return short.length <= MAX_ABBREVIATED_CHARS ? short + suffix : format(',.15~r')(value);
}

/** An axis that has 10k also says 5k. */
export function numberLabels(ticks: number[]): string[] {
  const isLarge = ticks.some((tick) => Math.abs(tick) >= MIN_ABBREVIATED);
  return ticks.map((tick) => numberLabel(tick, isLarge ? 1e3 : MIN_ABBREVIATED));
}

/** In ClickHouse's own order of fields, as precise as the ticks need. A time of day has its date under it once. */
export function timeLabels(ticks: Date[]): string[] {
  const allOn = (unitMs: number): boolean => ticks.every((tick) => tick.getTime() % unitMs === 0);
  const day = utcFormat('%Y-%m-%d');
  if (allOn(DAY_MS)) {
    if (ticks.length < 2 || ticks.some((tick) => tick.getUTCDate() > 1)) return ticks.map(day);
    return ticks.map(utcFormat(ticks.some((tick) => tick.getUTCMonth() > 0) ? '%Y-%m' : '%Y'));
  }
  const time = utcFormat(allOn(60_000) ? '%H:%M' : allOn(1000) ? '%H:%M:%S' : '%H:%M:%S.%L');
  return ticks.map((tick, at) =>
    at > 0 && day(tick) === day(ticks[at - 1]!) ? time(tick) : `${time(tick)}\n${day(tick)}`,
  );
}
