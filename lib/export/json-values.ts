/** Values as JSON, with no digit lost. */
import { PLAIN_NUMBER, unescapeTsv } from '@/lib/result/tsv';
import { baseType, isNumeric } from '@/lib/result/types';

/** Types with numbers that a reader of JSON would round. */
const WIDE_NUMBER = /\b(?:U?Int(?:64|128|256)|Decimal\d*|Dynamic)\b/;
const WRITTEN_AS_LITERAL = /^(?:Array|Tuple|Map|Nested|QBit|Point|Ring|(?:Multi)?(?:Polygon|LineString))\b/;
const LITERAL_TOKEN = /'([^'\\]*(?:\\.[^'\\]*)*)'|[()]|([^[\](){},:']+)(:?)/gs;

/** A byte that is not UTF-8 stays that byte, as in ClickHouse's own JSON. No escape could stand for it. */
export function jsonString(text: string): string {
  const json = JSON.stringify(text);
  if (!json.includes('\\udc')) return json;
  return json.replace(/\\\\|\\u(dc..)/g, (escape, code?: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : escape,
  );
}

/** The way to write a value of `type` that is not NULL. */
export function jsonWriter(type: string): (text: string) => string {
  const base = baseType(type);
  const isWide = WIDE_NUMBER.test(base);
  const scalar = (text: string): string =>
    text === 'true' || text === 'false' || (!isWide && PLAIN_NUMBER.test(text)) ? text : jsonString(text);
  if (isNumeric(base) || base === 'Bool') return scalar;
  if (/^JSON\b/.test(base)) return (text) => text;
  if (!WRITTEN_AS_LITERAL.test(base)) return jsonString;
  return (literal) =>
    literal.replace(LITERAL_TOKEN, (token, quoted?: string, bare?: string, colon?: string) => {
      if (quoted !== undefined) return jsonString(unescapeTsv(quoted));
      if (bare === undefined) return token === '(' ? '[' : ']';
      if (colon) return `${jsonString(bare)}:`;
      return bare === 'NULL' ? 'null' : scalar(bare);
    });
}
