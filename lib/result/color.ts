/**
 * Colours as ClickHouse's colour functions mean them. They go between linear light and sRGB by a plain power, not by
 * the sRGB curve, so CSS `oklch()` would draw another colour.
 */

export const DEFAULT_GAMMA = 2.2;

export type ColorEncoding = { space: 'hex' } | { space: 'srgb' } | { space: 'oklab' | 'oklch'; gamma: number };

type Triple = [number, number, number];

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

function multiply(matrix: Triple[], [x, y, z]: number[]): number[] {
  return matrix.map((row) => row[0] * x! + row[1] * y! + row[2] * z!);
}

function clamp(value: number, max: number): number {
  return Math.min(max, Math.max(0, value));
}

function labToSrgb(lab: number[], gamma: number): number[] {
  const cones = multiply(LAB_TO_CONES, lab).map((root) => root ** 3);
  return multiply(CONES_TO_LINEAR, cones).map((linear) => 255 * clamp(linear, 1) ** (1 / gamma));
}

function lchToLab([lightness, chroma, hueDegrees]: Triple): Triple {
  const hue = (hueDegrees * Math.PI) / 180;
  return [lightness, chroma * Math.cos(hue), chroma * Math.sin(hue)];
}

function parseTriple(text: string): Triple | undefined {
  const numbers = /^\(([^,]+),([^,]+),([^,]+)\)$/.exec(text)?.slice(1).map(Number);
  return numbers?.every(Number.isFinite) ? (numbers as Triple) : undefined;
}

/** The value's colour as `#rrggbb`, or undefined if it is no colour. */
export function parseColor(text: string, encoding: ColorEncoding): string | undefined {
  if (encoding.space === 'hex') return /^#[\da-f]{6}$/i.test(text) ? text.toLowerCase() : undefined;
  const triple = parseTriple(text);
  if (!triple) return undefined;
  const channels =
    encoding.space === 'srgb'
      ? triple
      : labToSrgb(encoding.space === 'oklch' ? lchToLab(triple) : triple, encoding.gamma);
  return `#${channels.map((channel) => Math.round(clamp(channel, 255)).toString(16).padStart(2, '0')).join('')}`;
}
