import { MISSING } from '../figures';
import type { Figure } from '../model';

/** What each unit is worth in rows, bytes or milliseconds. */
const UNITS = new Map(
  Object.entries({
    ...{ thousand: 1e3, million: 1e6, billion: 1e9, trillion: 1e12, quadrillion: 1e15 },
    ...{ B: 1, KB: 1e3, MB: 1e6, GB: 1e9, TB: 1e12, PB: 1e15 },
    ...{ KiB: 2 ** 10, MiB: 2 ** 20, GiB: 2 ** 30, TiB: 2 ** 40, PiB: 2 ** 50 },
    ...{ ns: 1e-6, us: 1e-3, µs: 1e-3, ms: 1, s: 1e3, sec: 1e3, min: 6e4, h: 3.6e6 },
  }),
);

/** The leading quantity of "77.59 thousand", "1.32 MB" or "37.46 us", in rows, bytes or milliseconds. */
export function readQuantity(text: string | undefined): number | undefined {
  const match = /^~?(\d{1,20}(?:\.\d+)?)(?: ([a-zµ]+))?/i.exec(text?.trim() ?? '');
  if (!match) return undefined;
  const unit = UNITS.get(match[2] ?? '');
  // Twelve digits drop the noise of binary multiplication: 78.92 * 1000.
  return unit ? Number((Number(match[1]) * unit).toPrecision(12)) : Number(match[1]);
}

export function measured(text: string | undefined): Figure {
  const value = readQuantity(text);
  return value === undefined ? MISSING : { kind: 'measured', value, rounded: /^\s*\d+\./.test(text ?? '') };
}

export function estimated(text: string | undefined): Figure {
  const value = readQuantity(text);
  return value === undefined ? MISSING : { kind: 'estimated', value };
}
