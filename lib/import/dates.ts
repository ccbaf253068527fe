/** Dates and times as people write them. A two-digit year does not say its century, so it is not read. */
import type { DateOrder } from './model';

export interface Moment {
  /** YYYY-MM-DD */
  date: string;
  /** hh:mm:ss, in UTC if the text had an offset. Missing if the text had no time. */
  time?: string;
  /** Of a second, with no trailing zeros. */
  fraction: string;
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)(?!\d)/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})/;
const DAY_AND_NAME = /^(\d\d?)[- ]([a-z]{3,9})\.?[- ](\d{4})/i;
const NAME_AND_DAY = /^([a-z]{3,9})\.? (\d\d?),? (\d{4})/i;
const TIME = /^(?:T|,? +)(\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?\s?([AP]M)? ?(?:Z|UTC|([-+])(\d\d):?(\d\d)?)?$/i;

const two = (value: number): string => (value < 10 ? `0${value}` : String(value));
const monthNamed = (name: string): number => MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;

function dateParts(text: string, order: DateOrder | undefined): [string, number, number, number] | undefined {
  let match = YEAR_FIRST.exec(text);
  if (match) return [match[1]!, Number(match[3]), Number(match[4]), match[0].length];
  if ((match = YEAR_LAST.exec(text))) {
    const [first, second] = [Number(match[1]), Number(match[3])];
    if (!order && first !== second) return undefined;
    return order === 'day-first'
      ? [match[4]!, second, first, match[0].length]
      : [match[4]!, first, second, match[0].length];
  }
  if ((match = DAY_AND_NAME.exec(text))) return [match[3]!, monthNamed(match[2]!), Number(match[1]), match[0].length];
  if ((match = NAME_AND_DAY.exec(text))) return [match[3]!, monthNamed(match[1]!), Number(match[2]), match[0].length];
  return undefined;
}

function daysIn(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return [4, 6, 9, 11].includes(month) ? 30 : 31;
}

export function readMoment(text: string, order: DateOrder | undefined): Moment | undefined {
  const parts = dateParts(text, order);
  if (!parts) return undefined;
  const [year, month, day, length] = parts;
  if (month < 1 || month > 12 || day < 1 || day > daysIn(Number(year), month)) return undefined;
  const date = `${year}-${two(month)}-${two(day)}`;
  if (length === text.length) return { date, fraction: '' };

  const match = TIME.exec(text.slice(length));
  if (!match) return undefined;
  const [, hours, minutes, seconds = '00', digits = '', half, offsetSign, offsetHours, offsetMinutes = '00'] = match;
  if (Number(hours) > (half ? 12 : 23)) return undefined;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const time = `${two(hour)}:${minutes}:${seconds}`;
  const fraction = digits.replace(/0+$/, '');
  if (!offsetSign) return { date, time, fraction };
  const utc = new Date(`${date}T${time}${offsetSign}${offsetHours}:${offsetMinutes}`).toJSON() as string | null;
  return utc ? { date: utc.slice(0, 10), time: utc.slice(11, 19), fraction } : undefined;
}
