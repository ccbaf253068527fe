/** Decides how each column is drawn. A cell that does not fit its column's rendering is drawn as text. */
import { DEFAULT_BAR_CHARACTERS, parseBar } from './bar';
import { DEFAULT_GAMMA, parseColor, type ColorEncoding } from './color';
import type { Call } from './column-calls';
import { isNumeric, isString } from './types';

export type Rendering =
  | { kind: 'text' }
  | { kind: 'number' }
  /** `scaleCharacters` is the length of a bar that fills the column. */
  | { kind: 'bar'; scaleCharacters: number; tintOf?(line: number): string | undefined }
  /** One colour, or an array of them. */
  | { kind: 'color'; encoding: ColorEncoding }
  | { kind: 'ansi' }
  /** Text in which a `#rrggbb` or an ANSI code is still drawn, though the sample had none. */
  | { kind: 'string' }
  /** The bytes of an aggregate state, in hex. */
  | { kind: 'bytes' };

function encodingOfCall({ name, args }: Call): ColorEncoding | undefined {
  if (name === 'colorOKLCHToSRGB' || name === 'colorOKLABToSRGB') return { space: 'srgb', gamma: DEFAULT_GAMMA };
  const gamma = args.length > 1 ? args[1] : DEFAULT_GAMMA;
  // With a gamma that is not written out, no swatch is better than a wrong one.
  if (!gamma) return undefined;
  if (name === 'colorSRGBToOKLCH') return { space: 'oklch', gamma };
  return name === 'colorSRGBToOKLAB' ? { space: 'oklab', gamma } : undefined;
}

function barScale(call: Call | undefined, values: string[]): number | undefined {
  const declared = call?.name === 'bar' && (call.args.length > 3 ? call.args[3] : DEFAULT_BAR_CHARACTERS);
  if (declared) return declared;
  let longest = 0;
  for (const value of values) {
    const length = parseBar(value);
    if (length === undefined) return undefined;
    longest = Math.max(longest, length);
  }
  return Math.ceil(longest) || undefined;
}

/** `call` made the column, if that is known; `values` are a sample of those that are not NULL. */
export function chooseRendering(type: string, call: Call | undefined, values: string[]): Rendering {
  if (isNumeric(type)) return { kind: 'number' };
  const encoding = call && encodingOfCall(call);
  if (encoding) return { kind: 'color', encoding };
  if (!isString(type)) return { kind: 'text' };
  const scaleCharacters = barScale(call, values);
  if (scaleCharacters) return { kind: 'bar', scaleCharacters };
  const hex = { space: 'hex' } as const;
  return values.some((value) => parseColor(value, hex)) ? { kind: 'color', encoding: hex } : { kind: 'text' };
}
