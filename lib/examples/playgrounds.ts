/** Queries that sliders rewrite, for the functions that are best understood by feel. */

export interface Slider {
  name: string;
  min: number;
  max: number;
  step: number;
  initial: number;
}

export interface Playground {
  /** The entries of the reference that show it. */
  functions: string[];
  sliders: Slider[];
  /** `value` gives a slider's position by its name. */
  sql(value: (name: string) => number): string;
}

const GAMMA: Slider = { name: 'gamma', min: 1, max: 3, step: 0.1, initial: 2.2 };
const LIGHTNESS: Slider = { name: 'lightness', min: 0, max: 1, step: 0.01, initial: 0.7 };
const ROUNDED = '(round(c.1), round(c.2), round(c.3)) AS colour';

export const PLAYGROUNDS: Playground[] = [
  {
    functions: ['bar'],
    sliders: [
      { name: 'x', min: -20, max: 120, step: 1, initial: 60 },
      { name: 'min', min: -20, max: 100, step: 1, initial: 0 },
      { name: 'max', min: 0, max: 200, step: 1, initial: 100 },
      { name: 'width', min: 1, max: 60, step: 1, initial: 30 },
    ],
    sql: (value) =>
      `SELECT x, bar(x, ${value('min')}, ${value('max')}, ${value('width')}) AS bar\n` +
      `FROM (SELECT arrayJoin([${value('x')}, 0, 25, 50, 100]) AS x)`,
  },
  {
    functions: ['colorOKLCHToSRGB', 'colorSRGBToOKLCH'],
    sliders: [
      LIGHTNESS,
      { name: 'chroma', min: 0, max: 0.4, step: 0.01, initial: 0.14 },
      { name: 'hue', min: 0, max: 360, step: 1, initial: 250 },
      GAMMA,
    ],
    sql: (value) =>
      `WITH colorOKLCHToSRGB((${value('lightness')}, ${value('chroma')}, hue), ${value('gamma')}) AS c\n` +
      `SELECT (${value('hue')} + number * 60) % 360 AS hue,\n    ${ROUNDED}\n` +
      'FROM numbers(6)',
  },
  {
    functions: ['colorOKLABToSRGB', 'colorSRGBToOKLAB'],
    sliders: [
      LIGHTNESS,
      { name: 'a', min: -0.4, max: 0.4, step: 0.01, initial: 0.1 },
      { name: 'b', min: -0.4, max: 0.4, step: 0.01, initial: 0.08 },
      GAMMA,
    ],
    sql: (value) =>
      `WITH colorOKLABToSRGB((${value('lightness')}, ${value('a')}, ${value('b')}), ${value('gamma')}) AS c\n` +
      `SELECT ${ROUNDED}`,
  },
];
