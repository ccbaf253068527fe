import { formatCount, plural } from '@/lib/format';
import type { TableResult } from '@/lib/result/table-result';
import type { Steps } from '@/lib/slices';
import { axisTitle, fieldsOf, type Field } from './fields';
import type { Chart } from './model';
import { pointPerRow, pointPerX } from './points';
import { readCategories, readPositions, type Categories } from './read-columns';
import { canStack, type ChartSpec } from './spec';
import { eachIndex } from './thin';

/** As many as there are colours that can be told apart. */
const MAX_SERIES = 8;
const MAX_CATEGORIES = 60;
const HEATMAP_LIMITS = { rows: 40, columns: 400, cells: 9000 };
const COUNTED = 'rows';

function cutNote({ name }: Field, { labels, total, isMore }: Categories): string[] {
  if (labels.length === total) return [];
  const among = isMore ? `among the first ${formatCount(total)}` : `of ${formatCount(total)}`;
  return [`${name}: only the ${labels.length} largest ${among} values are shown.`];
}

/** Reads the columns that `spec`, which must fit them, names. Run it with `runSliced`. */
export function* buildChart(result: TableResult, spec: ChartSpec): Steps<Chart> {
  const { kind } = spec;
  const fields = fieldsOf(result.columns);
  const [xField, split] = [spec.x, spec.split].map((name) => fields.find((field) => field.name === name));
  const isHeatmap = kind === 'heatmap';
  const yNames = spec.y.slice(0, isHeatmap ? 1 : MAX_SERIES);
  const notes = !isHeatmap && spec.y.length > MAX_SERIES ? [`Only the first ${MAX_SERIES} columns are shown.`] : [];

  const measures: { field?: Field; values?: Float64Array }[] = yNames.length > 0 ? [] : [{}];
  for (const name of yNames) {
    const field = fields.find((candidate) => candidate.name === name)!;
    measures.push({ field, values: yield* readPositions(result, field) });
  }
  const weights = measures[0]!.values;
  const weightOf = (row: number): number => (weights ? Math.abs(weights[row]!) || 0 : 1);

  const groupLimit = isHeatmap ? HEATMAP_LIMITS.rows : Math.floor(MAX_SERIES / measures.length);
  const groups = split && (yield* readCategories(result, split, groupLimit, weightOf));
  if (groups) notes.push(...cutNote(split, groups));
  const series = (groups?.labels ?? [undefined]).flatMap((label, group) =>
    measures.map(({ field, values }) => {
      const measure = field?.name ?? COUNTED;
      const name = label === undefined ? measure : measures.length > 1 ? `${label} · ${measure}` : label;
      return { name, field, values, includes: (row: number) => !groups || groups.positions[row] === group };
    }),
  );

  let xs: Float64Array;
  let categories: Categories | undefined;
  if (!xField) {
    xs = new Float64Array(result.rowCount);
    yield* eachIndex(xs.length, (row) => void (xs[row] = row + 1));
  } else if (xField.role === 'category' || isHeatmap) {
    const cellLimit = Math.min(HEATMAP_LIMITS.columns, Math.floor(HEATMAP_LIMITS.cells / series.length));
    categories = yield* readCategories(result, xField, isHeatmap ? cellLimit : MAX_CATEGORIES, weightOf);
    xs = categories.positions;
    notes.push(...cutNote(xField, categories));
  } else {
    xs = yield* readPositions(result, xField);
    let unplaced = 0;
    yield* eachIndex(xs.length, (row) => void (unplaced += Number(Number.isNaN(xs[row]))));
    if (unplaced > 0) notes.push(`Left out: ${plural(unplaced, 'row')} where ${xField.name} is NULL, nan or inf.`);
  }

  const isStacked = Boolean(spec.stack) && canStack(spec);
  const source = { kind, isLog: Boolean(spec.log), xs, series };
  const needsOnePerX = kind === 'bar' || kind === 'area' || isHeatmap || !weights;
  const made = yield* needsOnePerX ? pointPerX(source, isStacked) : pointPerRow(source);
  if (made.isSummed) notes.push(`Rows with the same ${xField?.name} are added up.`);
  if (made.hasNonPositive) notes.push('A log scale leaves out values of zero or less.');
  if (made.isThinned) {
    const drawn = made.points.reduce((count, points) => count + points.length, 0);
    notes.push(`${plural(result.rowCount, 'row')} thinned to ${plural(drawn, 'point')}, with peaks and troughs kept.`);
  }

  return {
    kind,
    x: {
      title: xField ? axisTitle(xField) : 'row',
      role: categories ? 'category' : (xField?.role ?? 'number'),
      field: xField,
      categories: categories?.labels ?? [],
    },
    yTitle: yNames.join(', ') || COUNTED,
    split,
    series: series.map(({ name, field }, index) => ({ name, field, points: made.points[index]! })),
    isStacked,
    isLog: source.isLog,
    notes,
  };
}
