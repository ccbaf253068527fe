/**
 * Colours as ClickHouse's colour functions mean them. They go between linear light and sRGB by a plain power, not by
 * the sRGB curve, so CSS `oklch()` would draw another colour.
 */

export const DEFAULT_GAMMA = 2.2;

export type ColorSpace = 'srgb' | 'oklab' | 'oklch';

/** For sRGB, the gamma only tells which coordinates the colour has in the other spaces. */
export interface TripleEncoding {
  space: ColorSpace;
  gamma: number;
}

export type ColorEncoding = { space: 'hex' } | TripleEncoding;

export const SPACE_NAMES: Record<ColorSpace, string> = { srgb: 'sRGB', oklch: 'OKLCH', oklab: 'OKLAB' };

export const COLOR_FUNCTIONS = new Map<string, { from: ColorSpace; to: ColorSpace }>([
  ['colorSRGBToOKLCH', { from: 'srgb', to: 'oklch' }],
  ['colorSRGBToOKLAB', { from: 'srgb', to: 'oklab' }],
  ['colorOKLCHToSRGB', { from: 'oklch', to: 'srgb' }],
  ['colorOKLABToSRGB', { from: 'oklab', to: 'srgb' }],
]);

export type Triple = [number, number, number];

/** The matrices of Oklab's definition: https://bottosson.github.io/posts/oklab/ */
const LAB_TO_CONES: Triple[] = [
  [1, 0.3963377774, 0.2158037573],
  [1, -0.1055613458, -0.0638541728],
  [1, -0.0894841775, -1.291485548],
];
const CONES_TO_LINEAR: Triple[] = [
  [4.0767416621, -3.3077115913, 0.2309699292],
  [-1.2684380046, 2.6097574011, -0.3413193965],
  [-0.0041960863, -0.7034186147, 1.707614701],
];

const LINEAR_TO_CONES: Triple[] = [
  [0.4122214708, 0.5363325363, 0.0514459929],
  [0.2119034982, 0.6806995451, 0.1073969566],
  [0.0883024619, 0.2817188376, 0.6299787005],
];
const CONES_TO_LAB: Triple[] = [
  [0.2104542553, 0.793617785, -0.0040720468],
  [1.9779984951, -2.428592205, 0.4505937099],
  [0.0259040371, 0.7827717662, -0.808675766],
];
/** Below this chroma a colour is grey, and the engine gives it no hue. */
const GREY_CHROMA = 1e-6;

export interface Color {
  /** `#rrggbb` */
  hex: string;
  coordinates: Triple;
  encoding: TripleEncoding;
}

function multiply(matrix: Triple[], [x, y, z]: number[]): Triple {
  return matrix.map((row) => row[0] * x! + row[1] * y! + row[2] * z!) as Triple;
}

function clamp(value: number, max: number): number {
  return Math.min(max, Math.max(0, value));
}

function toLab(triple: Triple, { space, gamma }: TripleEncoding): Triple {
  if (space === 'oklab') return triple;
  if (space === 'srgb') {
    const linear = triple.map((channel) => (clamp(channel, 255) / 255) ** gamma);
    return multiply(CONES_TO_LAB, multiply(LINEAR_TO_CONES, linear).map(Math.cbrt));
  }
  const [lightness, chroma, hueDegrees] = triple;
  const hue = (hueDegrees * Math.PI) / 180;
  return [lightness, chroma * Math.cos(hue), chroma * Math.sin(hue)];
}

export function convertColor(triple: Triple, from: TripleEncoding, to: ColorSpace): Triple {
  if (from.space === to) return triple;
  const lab = toLab(triple, from);
  if (to === 'oklab') return lab;
  if (to === 'srgb') {
    const cones = multiply(LAB_TO_CONES, lab).map((root) => root ** 3);
    return multiply(CONES_TO_LINEAR, cones).map((linear) => 255 * clamp(linear, 1) ** (1 / from.gamma)) as Triple;
  }
  const [lightness, a, b] = lab;
  const chroma = Math.hypot(a, b);
  return chroma < GREY_CHROMA
    ? [lightness, 0, 0]
    : [lightness, chroma, ((Math.atan2(b, a) * 180) / Math.PI + 360) % 360];
}

/** The three channels as a screen takes them: whole numbers from 0 to 255. */
export function toBytes(coordinates: Triple, encoding: TripleEncoding): Triple {
  return convertColor(coordinates, encoding, 'srgb').map((channel) => Math.round(clamp(channel, 255))) as Triple;
}

export function toHex(bytes: number[]): string {
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}

/** Undefined if the text is no colour. */
export function readColor(text: string, encoding: ColorEncoding): Color | undefined {
  if (encoding.space === 'hex') {
    if (!/^#[\da-f]{6}$/i.test(text)) return undefined;
    const coordinates = [1, 3, 5].map((at) => parseInt(text.slice(at, at + 2), 16)) as Triple;
    return { hex: text.toLowerCase(), coordinates, encoding: { space: 'srgb', gamma: DEFAULT_GAMMA } };
  }
  const coordinates = /^\(([^,]+),([^,]+),([^,]+)\)$/.exec(text)?.slice(1).map(Number) as Triple | undefined;
  if (!coordinates?.every(Number.isFinite)) return undefined;
  const bytes = toBytes(coordinates, encoding);
  return bytes.some(Number.isNaN) ? undefined : { hex: toHex(bytes), coordinates, encoding };
}

/** The value's colour as `#rrggbb`, or undefined if it is no colour. */
export function parseColor(text: string, encoding: ColorEncoding): string | undefined {
  return readColor(text, encoding)?.hex;
}

/** The colours of an array, each with its text. A cut array gives those that are whole. */
export function readPalette(text: string, encoding: ColorEncoding): { text: string; color?: Color }[] {
  return [...text.matchAll(/\([^()]*\)|'((?:[^'\\]|\\.)*)'|NULL/gs)].map(([literal, string]) => ({
    text: literal,
    color: readColor(string ?? literal, encoding),
  }));
}

const SHOWN_DECIMALS: Record<ColorSpace, Triple> = { srgb: [1, 1, 1], oklch: [4, 4, 2], oklab: [4, 4, 4] };

/** The colour in each space, rounded for reading. */
export function describeColor({ coordinates, encoding }: Color): { space: string; coordinates: string }[] {
  return (Object.keys(SPACE_NAMES) as ColorSpace[]).map((space) => ({
    space: SPACE_NAMES[space],
    coordinates: convertColor(coordinates, encoding, space)
      .map((value, index) => Number(value.toFixed(SHOWN_DECIMALS[space][index])))
      .join(', '),
  }));
}
