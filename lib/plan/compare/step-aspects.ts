import { formatCount } from '@/lib/format';
import { readableExpression } from '../expression';
import type { Step } from '../model';
import { summarizeStep } from '../step-summary';
import { familyOf, overallPruning } from '../steps';

/** One way in which a step differs from its counterpart. An absent value is one that the plan does not state. */
export interface AspectChange {
  label: string;
  before?: string;
  after?: string;
}

/** Only some EXPLAIN options print these, so their absence on one side is no change. */
const OPTIONAL_ASPECTS = new Set(['granules', 'parts', 'columns', 'indexes', 'sides']);

export function granulesRead({ read }: Step): number | undefined {
  return read && (read.granules ?? overallPruning(read, 'granules')?.after);
}

/** What is compared of a step, by label. */
export function aspectsOf(step: Step): Map<string, string> {
  const { read, join, header } = step;
  const { subtitle, facts } = summarizeStep(step);
  const count = (value?: number) => (value === undefined ? undefined : formatCount(value));
  const indexes = read?.pruning.map(
    ({ type, name, keys }) => name ?? (keys.length ? `${type}(${keys.join(', ')})` : type),
  );
  // A column added to the SELECT passes through every step. It is told where it is read and where it is returned.
  const columns = read || step.id === 0 ? header?.map(({ name }) => readableExpression(name)) : undefined;
  // An Expression's remark only lists the stages that the planner merged into it.
  const remark = familyOf(step.type) === 'expression' ? undefined : subtitle;
  const aspects: [string, string | undefined][] = [
    [read ? 'source' : join ? 'kind' : 'remark', remark],
    ['granules', count(granulesRead(step))],
    ['parts', count(read && (read.parts ?? overallPruning(read, 'parts')?.after))],
    ['indexes', indexes?.join(', ')],
    ['read order', read?.readType],
    ...facts.map(({ label, value }): [string, string] => [label, value]),
    ['presorted', step.sort?.presorted.map((key) => readableExpression(key.expression)).join(', ')],
    ['columns', (step.id === 0 ? columns : columns?.toSorted())?.join(', ')],
  ];
  return new Map(aspects.filter((aspect): aspect is [string, string] => Boolean(aspect[1])));
}

export function changedAspects(before: Map<string, string>, after: Map<string, string>): AspectChange[] {
  return [...new Set([...after.keys(), ...before.keys()])]
    .map((label) => ({ label, before: before.get(label), after: after.get(label) }))
    .filter((it) => it.before !== it.after && (!OPTIONAL_ASPECTS.has(it.label) || (it.before && it.after)));
}
