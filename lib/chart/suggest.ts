/** Picks a first chart from the columns' types and their first values. */
import type { TableResult } from '@/lib/result/table-result';
import { positionOf, type Field } from './fields';
import type { ChartSpec } from './spec';

const SAMPLE_ROWS = 500;
const SAMPLE_FIELDS = 16;
/** Enough of a value to tell it from its neighbours. */
const SAMPLE_VALUE_BYTES = 200;
const MAX_SUGGESTED_MEASURES = 4;
/** With more values than this, a second category reads better as a heatmap than as colours. */
const MAX_STACKED_VALUES = 6;
const MAX_SPLIT_VALUES = 30;
/** A measure this many times smaller than another would lie flat on their shared axis. */
const MAX_SCALE_RATIO = 20;
const IDENTIFIER = /(?:^|_)id$|[a-z](?:Id|ID)$/;

interface Sample extends Field {
  texts: (string | null)[];
  distinct: number;
  repeats: boolean;
  isOrdered: boolean;
  magnitude: number;
}

function sample(result: TableResult, field: Field): Sample {
  const length = Math.min(SAMPLE_ROWS, result.rowCount);
  const texts = Array.from({ length }, (_, row) => result.cell(row, field.column, SAMPLE_VALUE_BYTES).text);
  const values = texts.map((text) => positionOf(text, field.role)).filter((value) => !Number.isNaN(value));
  const distinct = new Set(texts).size;
  const isOrdered = values.every((value, at) => at === 0 || value >= values[at - 1]!);
  const magnitude = Math.max(0, ...values.map(Math.abs));
  return { ...field, texts, distinct, repeats: distinct < length, isOrdered, magnitude };
}

/** Whether two columns are the keys of a GROUP BY: each repeats, and no pair does. */
function isGrid(a: Sample, b: Sample): boolean {
  const pairs = new Set(a.texts.map((text, row) => JSON.stringify([text, b.texts[row]])));
  return a.repeats && b.repeats && pairs.size === a.texts.length;
}

/** The first measure, and those that can share its axis. */
function measures(numbers: Sample[]): string[] {
  const size = numbers[0]?.magnitude ?? 0;
  return numbers
    .filter(({ magnitude }) => magnitude <= size * MAX_SCALE_RATIO && size <= magnitude * MAX_SCALE_RATIO)
    .slice(0, MAX_SUGGESTED_MEASURES)
    .map(({ name }) => name);
}

export function suggestSpec(result: TableResult, fields: Field[]): ChartSpec {
  const samples = fields.slice(0, SAMPLE_FIELDS).map((field) => sample(result, field));
  const time = samples.find(({ role }) => role === 'time');
  const categories = samples.filter(({ role }) => role === 'category');
  const allNumbers = samples.filter(({ role }) => role === 'number');
  const quantities = allNumbers.filter(({ name }) => !IDENTIFIER.test(name));
  const numbers = quantities.length > 0 ? quantities : allNumbers;
  const group = categories.find(({ distinct, repeats }) => repeats && distinct > 1 && distinct <= MAX_SPLIT_VALUES);

  const [first, second] = samples;
  const rest = measures(numbers.filter((field) => field !== first && field !== second)).slice(0, 1);
  if (first && second && rest.length > 0 && isGrid(first, second)) {
    const [wide, narrow] =
      second === time || (first !== time && second.distinct > first.distinct) ? [second, first] : [first, second];
    const spec = { x: wide.name, y: rest, split: narrow.name };
    if (wide.role === 'time') return { kind: narrow.distinct > MAX_SPLIT_VALUES ? 'heatmap' : 'line', ...spec };
    if (narrow.role !== 'category' || narrow.distinct > MAX_STACKED_VALUES) return { kind: 'heatmap', ...spec };
    return wide.role === 'category' ? { kind: 'bar', ...spec, stack: true } : { kind: 'line', ...spec };
  }

  const y = measures(numbers);
  if (time) {
    if (y.length === 0 || result.rowCount === 1) return { kind: 'bar', x: time.name, y };
    if (time.repeats && group) return { kind: 'line', x: time.name, y: y.slice(0, 1), split: group.name };
    return { kind: 'line', x: time.name, y };
  }
  const label = categories.find(({ repeats }) => !repeats);
  const [x, ...others] = label ? [] : numbers.length > 1 ? numbers : allNumbers;
  if (x && others.length > 0 && result.rowCount > 1) {
    if (x.isOrdered && !x.repeats) return { kind: 'line', x: x.name, y: measures(others) };
    return { kind: 'scatter', x: x.name, y: [others[0]!.name], split: group?.name };
  }
  const category = y.length > 0 ? (label ?? categories[0]) : (group ?? categories[0]);
  if (category) return { kind: 'bar', x: category.name, y };
  return { kind: result.rowCount === 1 ? 'bar' : 'line', y };
}
