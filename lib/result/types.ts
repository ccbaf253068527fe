/** What a column's type says about how its values are written. */

const WRAPPER = /^(?:(?:Nullable|LowCardinality)\(|SimpleAggregateFunction\(\w+(?:\([^)]*\))?, )(.*)\)$/s;
const NUMERIC = /^(?:U?Int\d+|B?Float\d+|Decimal\d*)\b/;
const MAY_BE_BLANK = /^(?:String|Enum\d*|Variant|Dynamic|AggregateFunction)\b/;

/** The type without the wrappers that change only how it is stored, or whether it may be NULL. */
export function baseType(type: string): string {
  const inner = WRAPPER.exec(type)?.[1];
  return inner === undefined ? type : baseType(inner);
}

export function isNumeric(type: string): boolean {
  return NUMERIC.test(baseType(type));
}

export function isString(type: string): boolean {
  return /^(?:Fixed)?String\b/.test(baseType(type));
}

/** Whether a value can be written as no characters at all. */
export function mayBeBlank(type: string): boolean {
  return MAY_BE_BLANK.test(baseType(type));
}
