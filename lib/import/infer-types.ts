/** Picks for a column the first of the usual types that holds every value exactly. */
import { readMoment } from './dates';
import { itemsOf } from './json-text';
import { textOf, type Cell, type Spelling } from './model';
import { looksLikeIdentifier } from './numbers';
import { isMissing, numberIn, valueType } from './value-types';

export interface Evidence {
  spelling: Spelling;
  /** In JSON a string is a string, even if it holds digits. */
  isJson: boolean;
  /** The file goes on past these cells, and may have gaps there. */
  isPartial: boolean;
  /** The type families that the engine has. Default: all. */
  families?: ReadonlySet<string>;
}

/** Cents, so that a column of 12.5 and 3 still takes 0.99 further down. */
const MIN_SCALE = 2;
/** More places than this are a measurement, not money. */
const MAX_MONEY_SCALE = 6;

function numberTypes(values: Cell[], spelling: Spelling): string[] {
  const scale = values.reduce((most, cell) => Math.max(most, numberIn(cell, spelling)?.fraction.length ?? 0), 0);
  const decimals = [18, 38, 76].map((precision) => `Decimal(${precision}, ${Math.max(scale, MIN_SCALE)})`);
  const mark = spelling.decimalMark ?? '.';
  const hasMark = values.some((cell) => textOf(cell)!.includes(mark));
  if (scale === 0 && !hasMark) return ['Int64', 'UInt64', 'Int128', 'Decimal(38, 0)', 'Int256', 'UInt256', 'Float64'];
  return scale > MAX_MONEY_SCALE ? ['Float64', ...decimals] : [...decimals.slice(0, 2), 'Float64', decimals[2]!];
}

function candidates(values: Cell[], { spelling, isJson }: Evidence): string[] {
  const texts = values.map((cell) => textOf(cell)!);
  if (texts.every((text) => /^(?:true|false)$/i.test(text))) {
    return isJson && values.some((cell) => typeof cell === 'string') ? [] : ['Bool'];
  }
  if (readMoment(texts[0]!, spelling.dateOrder)) {
    const times = ["DateTime('UTC')", ...[3, 6, 9].map((scale) => `DateTime64(${scale}, 'UTC')`)];
    return texts.some((text) => text.includes(':')) ? times : ['Date', 'Date32'];
  }
  const isText = (cell: Cell): boolean => typeof cell === 'string' && (isJson || looksLikeIdentifier(cell));
  return values.some(isText) ? [] : numberTypes(values, spelling);
}

export function inferType(cells: Cell[], evidence: Evidence): string {
  const { spelling, isJson, isPartial, families } = evidence;
  const values = cells.filter((cell) => (isJson ? cell !== null : !isMissing(cell)));
  if (values.length > 0 && values.every(itemsOf)) {
    const items = values.flatMap((cell) => itemsOf(cell)!);
    const type = `Array(${inferType(items, { ...evidence, isPartial: false })})`;
    if (valueType(type)) return type;
  }
  const fits = (type: string): boolean => {
    const write = valueType(type)?.write;
    if (!write || families?.has(type.split('(')[0]!) === false) return false;
    return values.every((cell) => !isMissing(cell) && typeof write(cell, spelling) === 'string');
  };
  const type = values.length > 0 ? candidates(values, evidence).find(fits) : undefined;
  if (!type) return cells.includes(null) || (isJson && isPartial) ? 'Nullable(String)' : 'String';
  return values.length < cells.length || isPartial ? `Nullable(${type})` : type;
}
