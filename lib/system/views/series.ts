/** Readings of counters and gauges, gathered into short histories. */
import type { Row } from '@/lib/engine/select';
import { HOST_COLUMN } from '../cluster';
import type { Unit } from '../readable';

export const MAX_POINTS = 60;

export interface Series {
  name: string;
  host?: string;
  description: string;
  value: number;
  /** Oldest first: a counter's growth per second, or a gauge's values. */
  points: number[];
}

export interface SeriesSet {
  atMs: number;
  byKey: Map<string, Series>;
}

export function addReading(
  last: SeriesSet | undefined,
  rows: Row[],
  atMs: number,
  kind: 'counters' | 'gauges',
): SeriesSet {
  const byKey = new Map<string, Series>();
  for (const row of rows) {
    const host = row[HOST_COLUMN] ?? undefined;
    const key = JSON.stringify([host, row.name]);
    // Replicas on one machine have one host name.
    const value = (Number(row.value) || 0) + (byKey.get(key)?.value ?? 0);
    byKey.set(key, { name: row.name ?? '', host, description: row.description ?? '', value, points: [] });
  }
  for (const [key, series] of byKey) {
    const before = last?.byKey.get(key);
    let point = series.value;
    if (kind === 'counters') {
      if (!last || atMs <= last.atMs) continue;
      // A counter is not listed until it leaves zero, and one that fell has started again from there.
      const start = before && before.value <= series.value ? before.value : 0;
      point = ((series.value - start) * 1000) / (atMs - last.atMs);
    }
    series.points = [...(before?.points ?? []), point].slice(-MAX_POINTS);
  }
  return { atMs, byKey };
}

/** The liveliest first. A counter is judged by all its points, so that rows do not swap at every reading. */
export function rankSeries({ byKey }: SeriesSet, kind: 'counters' | 'gauges'): Series[] {
  const score = ({ points, value }: Series): number =>
    kind === 'counters'
      ? points.reduce((sum, point) => sum + point, 0)
      : new Set(points).size > 1
        ? 2
        : Number(value !== 0);
  const ties = (a: Series, b: Series): number =>
    (kind === 'counters' ? b.value - a.value : 0) || a.name.localeCompare(b.name);
  return [...byKey.values()]
    .map((series) => ({ series, score: score(series) }))
    .sort((a, b) => b.score - a.score || ties(a.series, b.series))
    .map(({ series }) => series);
}

const UNITS: [RegExp, Unit][] = [
  [/Nanoseconds$/, 'nanoseconds'],
  [/Microseconds$/, 'microseconds'],
  [/Milliseconds$/, 'milliseconds'],
  [/Bytes|^(OS)?Memory(Tracking|Resident|Virtual|Total|Available|Cached)/, 'bytes'],
];

/** Events and metrics carry their unit in their name. */
export function unitOfSeries(name: string): Unit {
  return UNITS.find(([pattern]) => pattern.test(name))?.[1] ?? 'count';
}
