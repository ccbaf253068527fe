/** Numbers as people write them, read as digits so that nothing is rounded. */
import type { DecimalMark } from './model';

export interface Digits {
  sign: '' | '-';
  /** With no leading zeros, but at least one digit. */
  whole: string;
  /** With no trailing zeros. */
  fraction: string;
}

/** Thousands in threes, or the Indian way: 12,34,567. */
const numberPattern = (mark: string, groupMark: string): RegExp =>
  new RegExp(
    `^([-+−]?)(\\d*|[1-9]\\d{0,2}([${groupMark} '’\u00a0\u202f\u2009])(?:\\d{3}\\3)*\\d{3}|[1-9]\\d?(?:[${groupMark}]\\d\\d)+[${groupMark}]\\d{3})(?:[${mark}](\\d+))?(?:[eE]([-+]?\\d{1,3}))?$`,
  );
const PATTERNS = { '.': numberPattern('.', ','), ',': numberPattern(',', '.') };
/** (12.50) and 12.50-. Without a fraction they may as well be a footnote or an open range. */
const LEDGER_NEGATIVE = /^\((\d.*[.,]\d+)\)$|^(\d.*[.,]\d+)-$/;
/** Leading zeros, a telephone number, or a hexadecimal id such as 12e345. */
const IDENTIFIER = /^(?:0\d|\+[\d ]{7,}$|\d{2,}[eE]\d+$)/;

export function looksLikeIdentifier(text: string): boolean {
  return IDENTIFIER.test(text);
}

export function readNumber(text: string, mark: DecimalMark): Digits | undefined {
  const match = PATTERNS[mark].exec(text) ?? PATTERNS[mark].exec(text.replace(LEDGER_NEGATIVE, '-$1$2'));
  if (!match || (!match[2] && !match[4])) return undefined;
  let whole = match[2]!.length > 4 ? match[2]!.replace(/\D/g, '') : match[2]!;
  let fraction = match[4] ?? '';
  if (match[5]) {
    const point = whole.length + Number(match[5]);
    const digits = '0'.repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, '0');
    [whole, fraction] = [digits.slice(0, Math.max(0, point)), digits.slice(Math.max(0, point))];
  }
  if (whole[0] === '0' || !whole) whole = whole.replace(/^0+/, '') || '0';
  if (fraction.endsWith('0')) fraction = fraction.replace(/0+$/, '');
  const isNegative = (match[1] === '-' || match[1] === '−') && (whole !== '0' || fraction !== '');
  return { sign: isNegative ? '-' : '', whole, fraction };
}

export function spell({ sign, whole, fraction }: Digits): string {
  return fraction ? `${sign}${whole}.${fraction}` : sign + whole;
}

/** Whether the nearest float, printed to as many digits, is the same number. */
export function fitsFloat(digits: Digits, bits: 32 | 64): boolean {
  const text = spell(digits);
  const float = bits === 32 ? Math.fround(Number(text)) : Number(text);
  const precision = (digits.whole + digits.fraction).replace(/^0+|0+$/g, '').length || 1;
  if (!Number.isFinite(float) || precision > 100) return false;
  const printsAs = (printed: string): boolean => spell(readNumber(printed, '.')!) === text;
  return printsAs(String(float)) || printsAs(float.toPrecision(precision));
}
