import { expect, it } from 'vitest';
import { addReading, MAX_POINTS, rankSeries, type SeriesSet } from './series';

/** Readings two seconds apart. */
function play(kind: 'counters' | 'gauges', readings: Record<string, number>[]): [string, number[]][] {
  let set: SeriesSet | undefined;
  for (const [index, reading] of readings.entries()) {
    const rows = Object.entries(reading).map(([name, value]) => ({ name, value: String(value) }));
    set = addReading(set, rows, index * 2000, kind);
  }
  return rankSeries(set!, kind).map(({ name, points }) => [name, points]);
}

it('turns counters into rates, through a restart and a first appearance', () => {
  expect(play('counters', [{ a: 100 }, { a: 110 }, { a: 4, b: 60 }])).toEqual([
    ['b', [30]],
    ['a', [5, 2]],
  ]);
});

it('puts gauges that move first, and those at zero last', () => {
  expect(
    play('gauges', [
      { a: 0, b: 7, c: 1 },
      { a: 0, b: 7, c: 0 },
    ]).map(([name]) => name),
  ).toEqual(['c', 'b', 'a']);
});

it('keeps the latest points', () => {
  const [, points] = play(
    'gauges',
    Array.from({ length: 100 }, (_, a) => ({ a })),
  )[0]!;
  expect([points.length, points.at(-1)]).toEqual([MAX_POINTS, 99]);
});
