/** What looks wrong in rows that can be imported as they are. The user is told, and nothing is changed. */
import { readMoment } from './dates';
import { shown, type Column, type Row, type Spelling } from './model';
import { isMissing, numberIn } from './value-types';

const MAX_REMARKS = 3;
const TOTAL = /^(?:(?:grand |sub)?totals?|sum|summe|gesamt|итого):?$/i;
const WITH_UNIT = /^-?\p{Sc} ?-?[\d.,]+$|^-?[\d.,]+\s?[\p{Sc}%]$/u;

function whyText({ name, type }: Column, at: number, rows: Row[], spelling: Spelling): string[] {
  if (!/^(?:Nullable\()?String/.test(type)) return [];
  const filled = rows.filter(({ cells }) => !isMissing(cells[at]!) && typeof cells[at] === 'string');
  const textAt = ({ cells }: Row): string => cells[at] as string;
  const odd = filled.filter((row) => !numberIn(textAt(row), spelling) && !readMoment(textAt(row), spelling.dateOrder));
  const [first] = odd;
  if (!first || (odd.length * 2 > filled.length && !WITH_UNIT.test(textAt(first)))) return [];
  return [`Column ${shown(name)} stays text, because line ${first.line} has ${shown(textAt(first))}.`];
}

/** In JSON a string is a string, so one among numbers is enough. */
export function remarksOnJson(columns: Column[], rows: Row[]): string[] {
  const remarks = columns.flatMap(({ name }, at) => {
    const texts = rows.filter(({ cells }) => typeof cells[at] === 'string');
    const numbers = rows.filter(({ cells }) => cells[at] && typeof cells[at] === 'object' && numberIn(cells[at], {}));
    const [first] = texts;
    if (!first || texts.length > numbers.length) return [];
    return [
      `Column ${shown(name)} stays text, because the row on line ${first.line} has ${shown(first.cells[at] as string)} in quotes.`,
    ];
  });
  return remarks.slice(0, MAX_REMARKS);
}

export function remarksOn(columns: Column[], rows: Row[], spelling: Spelling): string[] {
  const last = rows.at(-1);
  const isTotal = last && typeof last.cells[0] === 'string' && TOTAL.test(last.cells[0]);
  return [
    ...(isTotal ? [`Line ${last.line} looks like a total, and is imported as a row.`] : []),
    ...columns.flatMap((column, at) => whyText(column, at, rows, spelling)),
  ].slice(0, MAX_REMARKS);
}
