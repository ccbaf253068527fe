/**
 * Reads `EXPLAIN json=1`, with any of `indexes`, `actions`, `header` and `projections`.
 *
 * One guess: a MergeTree read is described as "database.table", or by a bare name when a projection serves it.
 * A field of an unexpected type is left out of the typed model, and stays in `Step.fields`.
 */
import type { FieldValue, Join, Narrowing, Plan, PruningStage, Sort, SortKey, Step, TableRead } from '../model';
import { familyOf } from '../steps';
import { parseCutJson } from './cut-json';
import { checkDepth, checkSize, PlanReadError } from './input';

type Fields = Record<string, FieldValue>;
type Value = FieldValue | undefined;

const isFields = (value: Value): value is Fields => typeof value === 'object' && !!value && !Array.isArray(value);
const fieldsOf = (value: Value): Fields => (isFields(value) ? value : {});
const text = (value: Value) => (typeof value === 'string' && value !== '' ? value : undefined);
const number = (value: Value) => (typeof value === 'number' ? value : undefined);
const texts = (value: Value) => (Array.isArray(value) ? value.flatMap((item) => text(item) ?? []) : undefined);
const objects = (value: Value) => (Array.isArray(value) ? value.filter(isFields) : undefined);

export const PRUNING_KINDS = new Map<string, PruningStage['kind']>([
  ['MinMax', 'min-max'],
  ['Min-Max', 'min-max'],
  ['Partition', 'partition'],
  ['PrimaryKey', 'primary-key'],
  ['Skip', 'skip'],
]);

export function startsPlanJson(lines: string[], index: number): boolean {
  if (!/^\s*[[{]/.test(lines[index]!)) return false;
  return /^[\s[]*\{\s*"(?:Plan|Node Type)"/.test(lines.slice(index, index + 3).join(''));
}

export function readPlanJson(json: string): Plan {
  checkSize(json);
  const { value: document, cutOff } = parseCutJson(json);
  let nextId = 0;

  // Expression actions have a `Node Type` too, so only `Plans` is followed.
  function readStep({ Plans: children, ...fields }: Fields, depth: number): Step {
    checkDepth(depth);
    const type = text(fields['Node Type']);
    if (!type) throw new PlanReadError('This JSON is not a ClickHouse plan: a step has no "Node Type".');
    if ('Total Cost' in fields)
      throw new PlanReadError('This is a PostgreSQL plan. Paste the output of EXPLAIN in ClickHouse.');
    return {
      id: nextId++,
      type,
      ...readDetails(type, fields),
      fields,
      children: (objects(children) ?? []).map((child) => readStep(child, depth + 1)),
    };
  }

  const top = fieldsOf(Array.isArray(document) ? document[0] : document);
  return { root: readStep(fieldsOf(top.Plan ?? top), 1), cutOff };
}

function readDetails(type: string, fields: Fields): Partial<Step> {
  return {
    engineId: text(fields['Node Id']),
    description: text(fields.Description),
    header: objects(fields.Header)?.map((column) => ({ name: text(column.Name) ?? '', type: text(column.Type) })),
    read: familyOf(type) === 'read' ? readTable(type, fields) : undefined,
    join: type === 'Join' || type === 'FilledJoin' ? readJoin(fields) : undefined,
    filter: text(fields['Filter Column'] ?? fields['Filter column']),
    keys: texts(fields.Keys ?? fields.Columns ?? fields['Partition By']),
    functions: objects(fields.Aggregates)?.flatMap((item) => text(item.Name) ?? []) ?? texts(fields.Functions),
    sort: readSort(fields),
    limit: number(fields.Limit ?? fields.Length),
    offset: number(fields.Offset),
  };
}

export function readSource(type: string, description: string | undefined): Pick<TableRead, 'table' | 'projection'> {
  if (type !== 'ReadFromMergeTree') return {};
  return description?.includes('.') ? { table: description } : { projection: description };
}

function readTable(type: string, fields: Fields): TableRead {
  const prewhere = fieldsOf(fieldsOf(fields['Prewhere info'])['Prewhere filter']);
  return {
    ...readSource(type, text(fields.Description)),
    readType: text(fields['Read Type']),
    final: fields.FINAL === true || undefined,
    parts: number(fields.Parts),
    granules: number(fields.Granules),
    prewhere: text(prewhere['Prewhere filter column']),
    pruning: (objects(fields.Indexes) ?? []).map(readPruningStage),
    projections: (objects(fields.Projections) ?? []).map((projection) => ({
      name: text(projection.Name) ?? '',
      verdict: text(projection.Description),
      condition: text(projection.Condition),
      parts: number(projection['Selected Parts']),
      granules: number(projection['Selected Marks']),
      rows: number(projection['Selected Rows']),
    })),
  };
}

function readPruningStage(index: Fields): PruningStage {
  const type = text(index.Type) ?? '';
  const narrowing = (unit: string): Narrowing | undefined => {
    const [before, after] = [number(index[`Initial ${unit}`]), number(index[`Selected ${unit}`])];
    return before === undefined || after === undefined ? undefined : { before, after };
  };
  return {
    kind: PRUNING_KINDS.get(type) ?? 'other',
    type,
    name: text(index.Name),
    description: text(index.Description),
    keys: texts(index.Keys) ?? [],
    condition: text(index.Condition),
    searchAlgorithm: text(index['Search Algorithm']),
    parts: narrowing('Parts'),
    granules: narrowing('Granules'),
  };
}

function readJoin(fields: Fields): Join {
  return {
    kind: text(fields.Type)?.toUpperCase(),
    strictness: text(fields.Strictness)?.toUpperCase(),
    algorithm: text(fields.Algorithm),
    condition: text(fields.Clauses),
  };
}

function readSort(fields: Fields): Sort | undefined {
  const sortKeys = (value: Value): SortKey[] | undefined =>
    objects(value)?.map((key) => ({ expression: text(key.Column) ?? '', descending: key.Ascending === false }));
  const keys = sortKeys(fields['Sort Description'] ?? fields['Result Sort Description']);
  return keys && { keys, presorted: sortKeys(fields['Prefix Sort Description']) ?? [] };
}
