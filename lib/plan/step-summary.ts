import { formatCount, plural } from '@/lib/format';
import { readableExpression, readableJoinCondition } from './expression';
import type { Join, Narrowing, PruningStage, Step, TableRead } from './model';
import { overallPruning } from './steps';

/** What matters most about a step, in words. It holds no sizes or colours. */
export interface StepSummary {
  /** The table, the kind of join, or the engine's remark. */
  subtitle?: string;
  facts: Fact[];
  /** What a read keeps of its table. */
  granules?: Narrowing;
  parts?: Narrowing;
}

/** A short label and a piece of SQL. */
export interface Fact {
  label: string;
  value: string;
}

/** What `Step.keys` are to a step that does not group by them. */
const KEY_LABELS = new Map([
  ['Window', 'partition'],
  ['ArrayJoin', 'arrays'],
  ['Distinct', 'on'],
]);

const STAGE_NAMES = new Map<PruningStage['kind'], string>([
  ['min-max', 'Min-max'],
  ['partition', 'Partition'],
  ['primary-key', 'Primary key'],
]);

export function summarizeStep(step: Step): StepSummary {
  const { read, join, sort } = step;
  const expressions = (names: string[] = []) => names.map(readableExpression).join(', ');
  const facts: [string, string | undefined][] = [
    ['prewhere', read?.prewhere && readableExpression(read.prewhere)],
    ['on', join?.condition && readableJoinCondition(join.condition)],
    ['sides', join?.sides?.map(({ name }) => name).join(' ⋈ ')],
    ['using', join?.algorithm],
    ['keeps', step.filter && readableExpression(step.filter)],
    [KEY_LABELS.get(step.type) ?? 'keys', expressions(step.keys)],
    ['order', sort?.keys.map((key) => readableExpression(key.expression) + (key.descending ? ' DESC' : '')).join(', ')],
    ['compute', expressions(step.functions)],
    [sort ? 'top' : 'rows', step.limit === undefined ? undefined : formatCount(step.limit)],
    ['offset', step.offset ? formatCount(step.offset) : undefined],
  ];
  const remark = step.description?.replace(/__table\d+\./g, '').replace(/^Build runtime join filter /, '');
  return {
    subtitle: (read && describeRead(read)) || (join && describeJoin(join)) || remark,
    facts: facts.flatMap(([label, value]) => (value ? [{ label, value }] : [])),
    granules: read && overallPruning(read, 'granules'),
    parts: read && overallPruning(read, 'parts'),
  };
}

/** "Primary key", or a skip index's own name. */
export function nameStage({ kind, type, name }: PruningStage): string {
  return STAGE_NAMES.get(kind) ?? name ?? type;
}

/** "3 of 40 granules" */
export function describeKept({ before, after }: Narrowing, unit: string): string {
  return `${formatCount(after)} of ${plural(before, unit)}`;
}

/** A step's summary, uncut, a line for each item. */
export function describeStep(step: Step): string[] {
  const { subtitle, facts, granules, parts } = summarizeStep(step);
  const lines = [
    step.type,
    subtitle,
    ...facts.map(({ label, value }) => `${label}: ${value}`),
    granules && `reads ${describeKept(granules, 'granule')}`,
    parts && `reads ${describeKept(parts, 'part')}`,
  ];
  return lines.filter((line): line is string => Boolean(line));
}

/** The ids of the steps whose summary, remark or indexes hold every word of `query`, in any case. */
export function searchSteps(steps: Step[], query: string): number[] {
  const words = query.toLowerCase().match(/\S+/g);
  if (!words) return [];
  const isMatch = (step: Step) => {
    const text = [...describeStep(step), step.description, step.read?.pruning.map(nameStage)].join('\n').toLowerCase();
    return words.every((word) => text.includes(word));
  };
  return steps.filter(isMatch).map(({ id }) => id);
}

function describeRead({ table, projection, final }: TableRead): string {
  return [table, projection && `projection ${projection}`, final && 'FINAL'].filter(Boolean).join(' ');
}

function describeJoin({ kind, strictness }: Join): string | undefined {
  return kind && [kind, strictness !== 'ALL' && strictness, 'JOIN'].filter(Boolean).join(' ');
}
