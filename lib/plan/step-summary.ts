import { formatCount } from '@/lib/format';
import { readableExpression, readableJoinCondition } from './expression';
import type { Join, Narrowing, Step, TableRead } from './model';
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

export function summarizeStep(step: Step): StepSummary {
  const { read, join, sort } = step;
  const expressions = (names: string[] = []) => names.map(readableExpression).join(', ');
  const facts: [string, string | undefined][] = [
    ['prewhere', read?.prewhere && readableExpression(read.prewhere)],
    ['on', join?.condition && readableJoinCondition(join.condition)],
    ['using', join?.algorithm],
    ['keeps', step.filter && readableExpression(step.filter)],
    [KEY_LABELS.get(step.type) ?? 'keys', expressions(step.keys)],
    ['order', sort?.keys.map((key) => readableExpression(key.expression) + (key.descending ? ' DESC' : '')).join(', ')],
    ['compute', expressions(step.functions)],
    [sort ? 'top' : 'rows', step.limit === undefined ? undefined : formatCount(step.limit)],
    ['offset', step.offset ? formatCount(step.offset) : undefined],
  ];
  const remark = step.description?.replace(/__table\d+\./g, '');
  return {
    subtitle: (read && describeRead(read)) || (join && describeJoin(join)) || remark,
    facts: facts.flatMap(([label, value]) => (value ? [{ label, value }] : [])),
    granules: read && overallPruning(read, 'granules'),
    parts: read && overallPruning(read, 'parts'),
  };
}

function describeRead({ table, projection, final }: TableRead): string {
  return [table, projection && `projection ${projection}`, final && 'FINAL'].filter(Boolean).join(' ');
}

function describeJoin({ kind, strictness }: Join): string | undefined {
  return kind && [kind, strictness !== 'ALL' && strictness, 'JOIN'].filter(Boolean).join(' ');
}
