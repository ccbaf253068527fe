/**
 * Joins the two outputs of EXPLAIN PIPELINE: `graph=1, compact=0` has the true wiring, the text has the steps.
 *
 * The engine builds a step's inputs, left to right, before the step, and numbers processors as it makes them. So the
 * processors of one name, in order of number, belong to the steps that list that name, in order of building.
 */
import type { Pipeline, Processor } from '../model';
import { listsBy } from './lists';

/** `wired` with the steps of `text`. A processor stays without a step unless the two outputs agree on it. */
export function nameSteps(wired: Pipeline, text: Pipeline): Pipeline {
  const { order, feeds } = stepTree(text);
  const listed = listsBy(text.processors, ({ group }) => group);
  const demands = listsBy(
    order.flatMap((group) => listed.get(group) ?? []),
    ({ name }) => name,
  );
  const made = wired.processors.toSorted((a, b) => serialOf(a) - serialOf(b));
  const groupOf = new Map<number, number | undefined>();

  for (const [name, processors] of listsBy(made, ({ name }) => name)) {
    const lines = demands.get(name) ?? [];
    if (lines.reduce((sum, { count }) => sum + count, 0) !== processors.length) continue;
    let next = 0;
    for (const { group, count } of lines)
      for (let copy = 0; copy < count; copy++) groupOf.set(processors[next++]!.id, group);
  }
  fillGaps(made, groupOf, order, listed);

  const contradicted = wired.edges.some(({ from, to }) => {
    const [source, target] = [groupOf.get(from), groupOf.get(to)];
    return source !== undefined && target !== undefined && !feeds(source, target);
  });
  if (contradicted || groupOf.size === 0) return wired;
  const processors = wired.processors.map((processor) => ({ ...processor, group: groupOf.get(processor.id) }));
  return { ...wired, processors, groups: text.groups };
}

/** Servers before 24.11 print no numbers. Their order of listing is nearly the order of making. */
function serialOf({ engineId, id }: Processor): number {
  return engineId ? Number(engineId.slice(engineId.lastIndexOf('_') + 1)) : id;
}

/**
 * The text leaves some processors out, so the counts of a name may differ. A run of unplaced processors is settled by
 * the placed ones around it: it lies within one step, or is just what the steps in between still lack.
 */
function fillGaps(
  made: Processor[],
  groupOf: Map<number, number | undefined>,
  order: number[],
  listed: Map<number | undefined, Processor[]>,
): void {
  const settledNames = new Set(made.filter(({ id }) => groupOf.has(id)).map(({ name }) => name));
  for (let start = 0, end = 0; start < made.length; start = ++end) {
    while (end < made.length && !groupOf.has(made[end]!.id)) end++;
    if (end === start) continue;
    const [before, after] = [start - 1, end].map((index) => groupOf.get(made[index]?.id ?? -1));
    const run = made.slice(start, end);
    if (before !== undefined && before === after) {
      for (const { id } of run) groupOf.set(id, before);
      continue;
    }
    const between = order.slice(
      before === undefined ? 0 : order.indexOf(before),
      after === undefined ? undefined : order.indexOf(after) + 1,
    );
    const lacking = between.flatMap((group) => listed.get(group) ?? []).filter(({ name }) => !settledNames.has(name));
    for (const [name, processors] of listsBy(run, ({ name }) => name)) {
      const lines = lacking.filter((line) => line.name === name);
      if (lines.reduce((sum, { count }) => sum + count, 0) !== processors.length) continue;
      const groups = lines.flatMap(({ group, count }) => Array<number | undefined>(count).fill(group));
      processors.forEach(({ id }, index) => groupOf.set(id, groups[index]));
    }
  }
}

/** The text lists steps parents first, and its edges tell which step feeds which. */
function stepTree({ groups, processors, edges }: Pipeline): {
  order: number[];
  feeds(from: number, to: number): boolean;
} {
  const last = groups.map(({ id }) => id);
  const links = edges.map(({ from, to }) => [processors[from]!.group!, processors[to]!.group!] as const);
  for (const [child, parent] of links.sort((a, b) => b[1] - a[1])) last[parent] = Math.max(last[parent]!, last[child]!);
  return {
    order: groups.map(({ id }) => id).sort((a, b) => last[a]! - last[b]! || b - a),
    feeds: (from, to) => to <= from && from <= last[to]!,
  };
}
