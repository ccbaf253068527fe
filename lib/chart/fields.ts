/** The columns that can be drawn, and their values as positions. */
import type { Column } from '@/lib/result/table-result';
import { baseType, isNumeric } from '@/lib/result/types';
import { uniqueNames } from '@/lib/result/unique-names';

export type Role = 'number' | 'time' | 'category';

export interface Field {
  /** Unique: the second column called `n` is `n (2)`. */
  name: string;
  column: number;
  type: string;
  role: Role;
}

const NOT_DRAWABLE =
  /^(?:Array|Map|Nested|JSON|Object|AggregateFunction|Nothing|QBit|Ring|(?:Multi)?(?:Polygon|LineString))\b/;
const TIME = /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d:\d\d)(\.\d+)?)?/;

export function fieldsOf(columns: Column[]): Field[] {
  const fields = columns.flatMap(({ name, type }, column): Field[] => {
    if (NOT_DRAWABLE.test(baseType(type))) return [];
    const role = isNumeric(type) ? 'number' : baseType(type).startsWith('Date') ? 'time' : 'category';
    return [{ name, column, type, role }];
  });
  const names = uniqueNames(
    fields.map(({ name }) => name),
    (name, copy) => `${name} (${copy})`,
  );
  return fields.map((field, at) => ({ ...field, name: names[at]! }));
}

/**
 * Where a value lies on its axis; NaN for NULL, nan and inf. A time is read as if it were UTC and drawn on a UTC axis,
 * so that the axis shows it as written, whatever the zones of the column and the browser.
 */
export function positionOf(text: string | null, role: Role): number {
  if (text === null) return NaN;
  if (role !== 'time') return Number.isFinite(Number(text)) ? Number(text) : NaN;
  const [, date, time = '00:00:00', fraction = 0] = TIME.exec(text) ?? [];
  // With date_time_output_format = 'unix_timestamp' a time is a number of seconds.
  return date ? Date.parse(`${date}T${time}Z`) + Number(fraction) * 1000 : Number(text) * 1000;
}

/** The name for an axis: a time says its zone, where the type has one. */
export function axisTitle({ name, type, role }: Field): string {
  const zone = role === 'time' && /'([^']+)'/.exec(type)?.[1];
  return zone ? `${name} (${zone})` : name;
}
