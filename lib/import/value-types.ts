/**
 * The types that text can be imported as, and the check of a value against each. The engine would wrap 300 into a
 * UInt8, cut 1.239 to a Decimal(9, 2) and clamp the year 1850, all in silence, so every value is checked here first.
 */
import { escapeTsv, NULL_FIELD } from '@/lib/result/tsv';
import { quoteString } from '@/lib/sql/quote';
import { readMoment } from './dates';
import { itemsOf } from './json-text';
import { textOf, type Cell, type Spelling } from './model';
import { fitsFloat, readNumber, spell, type Digits } from './numbers';

/** Why a value is not of a type, as the end of a sentence that starts with the value. */
export interface Misfit {
  why: string;
}

export interface ValueType {
  /** The type as it is created. */
  sql: string;
  /** A cell as a TSV field. */
  write(cell: Cell, spelling: Spelling): string | Misfit;
}

type Write = ValueType['write'];

const MISSING = /^(?:|null|n\/?a|#n\/a)$/i;
const NOT_FINITE = /^(?:nan|[-+]?inf(?:inity)?)$/i;
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
/** Every number of up to 15 digits is exact as a JavaScript number. */
const SAFE_DIGITS = 15;
const MAX_DECIMAL_DIGITS = 76;
/** Whole years that every engine holds. Old servers end Date with 2105, and nanoseconds run out in 2262. */
const YEARS = { narrow: ['1970', '2105'], wide: ['1900', '2299'], nanoseconds: ['1900', '2261'] } as const;

/** Whether a cell stands for NULL in a column that is not text. */
export function isMissing(cell: Cell): boolean {
  return cell === null || (typeof cell === 'string' && cell.length <= 4 && MISSING.test(cell));
}

export function numberIn(cell: Cell, { decimalMark }: Spelling): Digits | undefined {
  const text = textOf(cell)!;
  if (typeof cell !== 'string' || decimalMark) return readNumber(text, typeof cell === 'string' ? decimalMark! : '.');
  // With the mark still open, only what can be read in just one way is a number.
  const digits = readNumber(text, '.');
  return digits && /[.,]/.test(text) && readNumber(text, ',') ? undefined : digits;
}

function numeric(check: (digits: Digits) => string | undefined): Write {
  return (cell, spelling) => {
    const digits = numberIn(cell, spelling);
    if (!digits) return { why: 'is not a number, or its decimal mark is another' };
    const why = check(digits);
    return why ? { why } : spell(digits);
  };
}

function integer(isSigned: boolean, bits: number): Write {
  const max = 2n ** BigInt(isSigned ? bits - 1 : bits) - 1n;
  const min = isSigned ? -max - 1n : 0n;
  return numeric(({ sign, whole, fraction }) => {
    if (fraction) return 'is not a whole number';
    const value = whole.length <= SAFE_DIGITS ? Number(sign + whole) : BigInt(sign + whole);
    return value < min || value > max ? `is outside the range ${min} to ${max}` : undefined;
  });
}

function decimal(precision: number, scale: number): Write {
  return numeric(({ whole, fraction }) => {
    if (fraction.length > scale) return 'would be rounded';
    return whole !== '0' && whole.length > precision - scale ? 'is too large' : undefined;
  });
}

function float(bits: 32 | 64): Write {
  const finite = numeric((digits) => (fitsFloat(digits, bits) ? undefined : 'would be rounded'));
  return (cell, spelling) =>
    NOT_FINITE.test(textOf(cell)!)
      ? textOf(cell)!
          .toLowerCase()
          .replace(/\+|inity/g, '')
      : finite(cell, spelling);
}

/** `scale` is the digits of a second, and undefined for a date alone. */
function moment([first, last]: readonly [string, string], scale?: number): Write {
  return (cell, { dateOrder }) => {
    const value = readMoment(textOf(cell)!, dateOrder);
    if (!value) return { why: 'is not a date, or its order of day and month is another' };
    const { date, time = '00:00:00', fraction } = value;
    if (date < first || date.slice(0, 4) > last) return { why: `is outside the years ${first} to ${last}` };
    if (scale === undefined) return time === '00:00:00' && !fraction ? date : { why: 'would lose its time' };
    if (fraction.length > scale) return { why: 'would lose part of a second' };
    return fraction ? `${date} ${time}.${fraction}` : `${date} ${time}`;
  };
}

const bool: Write = (cell) => {
  const text = textOf(cell)!;
  if (/^(?:true|yes|1)$/i.test(text)) return 'true';
  return /^(?:false|no|0)$/i.test(text) ? 'false' : { why: 'is neither true nor false' };
};

const PLAIN_TYPES = new Map<string, Write>([
  ['Bool', bool],
  ['Float32', float(32)],
  ['Float64', float(64)],
  ['Date', moment(YEARS.narrow)],
  ['Date32', moment(YEARS.wide)],
  ['UUID', (cell) => (UUID.test(textOf(cell)!) ? textOf(cell)! : { why: 'is not a UUID' })],
]);

/** Times are stored as UTC, since any other zone lacks an hour each spring and would move the values in it. */
function scalar(type: string): ValueType | undefined {
  const plain = PLAIN_TYPES.get(type);
  if (plain) return { sql: type, write: plain };
  let match = /^(U?)Int(8|16|32|64|128|256)$/.exec(type);
  if (match) return { sql: type, write: integer(!match[1], Number(match[2])) };
  if ((match = /^Decimal\((\d+), ?(\d+)\)$/.exec(type))) {
    const [precision, scale] = [Number(match[1]), Number(match[2])];
    const exists = precision > 0 && precision <= MAX_DECIMAL_DIGITS && scale <= precision;
    return exists ? { sql: type, write: decimal(precision, scale) } : undefined;
  }
  if (/^DateTime(?:\('UTC'\))?$/.test(type)) return { sql: "DateTime('UTC')", write: moment(YEARS.narrow, 0) };
  if (!(match = /^DateTime64\((\d)(?:, ?'UTC')?\)$/.exec(type))) return undefined;
  const scale = Number(match[1]);
  return { sql: `DateTime64(${scale}, 'UTC')`, write: moment(scale === 9 ? YEARS.nanoseconds : YEARS.wide, scale) };
}

function array(item: ValueType): Write {
  const isText = item.sql.includes('String');
  const isQuoted = /Date|UUID/.test(item.sql);
  return (cell, spelling) => {
    const items = isMissing(cell) ? [] : itemsOf(cell);
    if (!items) return { why: 'is not a JSON array' };
    const literals: string[] = [];
    for (const one of items) {
      const field = item.write(one, spelling);
      if (typeof field !== 'string') return { why: `has an item that ${field.why}` };
      if (field === NULL_FIELD) literals.push('NULL');
      else literals.push(isText ? quoteString(textOf(one)!) : isQuoted ? `'${field}'` : field);
    }
    return `[${literals.join(',')}]`;
  };
}

const NO_VALUE = { why: 'is no value, and the type is not Nullable' };

/** Undefined for a type whose values cannot be checked. */
export function valueType(typed: string): ValueType | undefined {
  const type = typed.trim();
  if (type === 'String') return { sql: type, write: (cell) => (cell === null ? NO_VALUE : escapeTsv(textOf(cell)!)) };
  const [, wrapper, inside] = /^(Nullable|LowCardinality|Array)\((.*)\)$/.exec(type) ?? [];
  const inner = wrapper ? valueType(inside!) : scalar(type);
  if (!inner) return undefined;
  if (!wrapper) return { ...inner, write: (cell, how) => (isMissing(cell) ? NO_VALUE : inner.write(cell, how)) };

  const sql = `${wrapper}(${inner.sql})`;
  if (wrapper === 'LowCardinality') return { ...inner, sql };
  if (inner.sql.startsWith('Array')) return undefined;
  if (wrapper === 'Array') return { sql, write: array(inner) };
  const isNull = inner.sql === 'String' ? (cell: Cell) => cell === null : isMissing;
  return { sql, write: (cell, spelling) => (isNull(cell) ? NULL_FIELD : inner.write(cell, spelling)) };
}
