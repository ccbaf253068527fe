/** Filters as SQL. What a user types is quoted, unless it is a plain number for a numeric column. */
import { baseType, isNumeric } from '@/lib/result/types';
import { quoteIdentifier, quoteString } from '@/lib/sql/quote';
import type { RowsColumn } from './rows';

export const OPERATORS = ['contains', 'lacks', '=', '!=', '>', '>=', '<', '<=', 'is NULL', 'is not NULL'] as const;
export type Operator = (typeof OPERATORS)[number];

export interface Condition {
  column: string;
  operator: Operator;
  value: string;
}

const NUMBER = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i;
/** As a bare literal, a value of these would be read as a Float64 and rounded. */
const WIDE_NUMBER = /^(U?Int(128|256)|Decimal)/;
/** Types that every version compares exactly with a literal. The rest are compared as they print. */
const EXACT = /^(U?Int|Decimal|String|Date)/;
const FIGURES = /^[\d\s.:-]+$/;

export function takesValue(operator: Operator): boolean {
  return !operator.endsWith('NULL');
}

/** Why `value` cannot be compared with the column, if it cannot. */
export function valueProblem({ name, type }: RowsColumn, operator: Operator, value: string): string | undefined {
  const compares = /^[=!<>]/.test(operator);
  return compares && isNumeric(type) && !NUMBER.test(value.trim())
    ? `${name} takes a number, such as 1024.`
    : undefined;
}

function asText({ name, type }: RowsColumn): string {
  return baseType(type) === 'String' ? quoteIdentifier(name) : `toString(${quoteIdentifier(name)})`;
}

function position(column: RowsColumn, text: string): string {
  return `positionCaseInsensitiveUTF8(${asText(column)}, ${quoteString(text)})`;
}

export function conditionSql(column: RowsColumn, { operator, value }: Condition): string {
  const name = quoteIdentifier(column.name);
  const type = baseType(column.type);
  if (!takesValue(operator)) return `${name} ${operator.toUpperCase()}`;
  if (operator === 'contains') return `${position(column, value)} > 0`;
  if (operator === 'lacks') return `ifNull(${position(column, value)}, 0) = 0`;

  const asPrinted = operator === '=' || operator === '!=' ? !EXACT.test(type) : /^(Array|Map|Tuple)/.test(type);
  const text = isNumeric(type) ? value.trim() : value;
  const isBare = !asPrinted && isNumeric(type) && !WIDE_NUMBER.test(type) && NUMBER.test(text);
  const test = `${asPrinted ? asText(column) : name} ${operator} ${isBare ? text : quoteString(text)}`;
  // To a reader, NULL differs from every value.
  return operator === '!=' && /^(LowCardinality\()?Nullable/.test(column.type) ? `(${test} OR ${name} IS NULL)` : test;
}

/** True where any of `columns` holds `text`. Numbers and dates are searched only for what could be in one. */
export function textFilterSql(columns: RowsColumn[], text: string): string {
  const searched = columns.filter(
    ({ type }) => FIGURES.test(text) || !(isNumeric(type) || /^Date/.test(baseType(type))),
  );
  if (searched.length === 0) return '0';
  return `(${searched.map((column) => `${position(column, text)} > 0`).join('\n    OR ')})`;
}
