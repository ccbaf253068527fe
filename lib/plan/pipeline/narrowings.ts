import type { Stage } from './fold';

/** The two inputs of these are the sides of a join or a set operation, not parallel streams. */
const TWO_SIDED = /Joining|MergeJoin|PasteJoin|IntersectOrExcept/;
/** DOT draws no edge out of the last processor. These are known to have one output. */
const ONE_OUTPUT = /Sorted|^Concat|^GroupingAggregated|^SortingAggregated|^FinishAggregatingInOrder/;

/** The stages where parallel streams become one, in the order that rows flow. */
export function findNarrowings(stages: Stage[]): Stage[] {
  return stages.filter(({ name, count, streamsIn, streamsOut, inputs }) => {
    const outputs = streamsOut === 0 && ONE_OUTPUT.test(name) ? count : streamsOut;
    // A hash join gathers its builders' "done" signals into one. No rows pass there.
    const isSignal = inputs.some((input) => stages[input]!.name === 'FillingRightJoinSide');
    // Without the steps' names, the like branches of a union fold into one stage, each with its own narrowing.
    return outputs === count && streamsIn > count && !TWO_SIDED.test(name) && !isSignal;
  });
}

/** "8 → 1", for each of a narrowing's processors. */
export function describeNarrowing({ streamsIn, count }: Stage): string {
  return `${Math.round(streamsIn / count)} → 1`;
}
