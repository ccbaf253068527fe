/** Text with the codes by which a terminal sets colour and weight (SGR, in ECMA-48). */
import { toHex } from './color';

export interface AnsiStyle {
  /** `#rrggbb`, or 0 to 15 for the colours that a terminal's theme chooses. */
  color?: string | number;
  background?: string | number;
  bold?: boolean;
  faint?: boolean;
  italic?: boolean;
  underline?: boolean;
  inverse?: boolean;
  strike?: boolean;
}

/** The codes and the text of all runs, joined, are the value again. */
export interface AnsiRun {
  code: string;
  text: string;
  style: AnsiStyle;
}

// eslint-disable-next-line no-control-regex -- the escape character is what it looks for
const CODE = /(\x1b\[[\d;:]*m)/;
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];
const SWITCHES: Record<number, AnsiStyle> = {
  1: { bold: true },
  2: { faint: true },
  3: { italic: true },
  4: { underline: true },
  7: { inverse: true },
  9: { strike: true },
  22: { bold: false, faint: false },
  23: { italic: false },
  24: { underline: false },
  27: { inverse: false },
  29: { strike: false },
  39: { color: undefined },
  49: { background: undefined },
};

export function hasAnsi(text: string): boolean {
  return CODE.test(text);
}

/** Takes `5;n` or `2;r;g;b` off the front of `numbers`. */
function takeColor(numbers: number[]): AnsiStyle['color'] {
  const count = numbers.shift() === 2 ? 3 : 1;
  const values = numbers.splice(0, count);
  if (values.length < count || values.some((value) => value > 255)) return undefined;
  if (count === 3) return toHex(values);
  const index = values[0]!;
  if (index < 16) return index;
  if (index >= 232) return toHex(Array<number>(3).fill(8 + 10 * (index - 232)));
  return toHex([36, 6, 1].map((step) => CUBE_LEVELS[Math.floor((index - 16) / step) % 6]!));
}

function applyCode(before: AnsiStyle, code: string): AnsiStyle {
  // The form with colons may name a colour space, `38:2::r:g:b`, or a kind of underline, `4:3`.
  const plain = code
    .slice(2, -1)
    .replace(/([345]8:2):\d*((?::\d+){3})/g, '$1$2')
    .replace(/(^|;)4:(\d)/g, (_, lead: string, kind) => lead + (kind === '0' ? 24 : 4));
  const numbers = plain.split(/[;:]/).map(Number);
  let style = { ...before };
  while (numbers.length > 0) {
    const number = numbers.shift()!;
    const [tens, units] = [Math.floor(number / 10), number % 10];
    if (number === 0) style = {};
    else if (number === 38) style.color = takeColor(numbers);
    else if (number === 48) style.background = takeColor(numbers);
    else if (number === 58) takeColor(numbers);
    else if (units < 8 && (tens === 3 || tens === 9)) style.color = units + (tens === 9 ? 8 : 0);
    else if (units < 8 && (tens === 4 || tens === 10)) style.background = units + (tens === 10 ? 8 : 0);
    else Object.assign(style, SWITCHES[number]);
  }
  return style;
}

export function parseAnsi(text: string): AnsiRun[] {
  const [first = '', ...rest] = text.split(CODE);
  const runs: AnsiRun[] = [{ code: '', text: first, style: {} }];
  for (let at = 0; at < rest.length; at += 2) {
    runs.push({ code: rest[at]!, text: rest[at + 1]!, style: applyCode(runs.at(-1)!.style, rest[at]!) });
  }
  return runs;
}
