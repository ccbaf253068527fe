import { inputSize } from '../join-inputs';
import type { Rule } from '../rule';
import { codeEvidence, LARGE_ROWS, rowsEvidence } from '../scan';

/** How many times larger than the left side the right must be. */
const LOPSIDED_RATIO = 4;

/** A plan shows the sides after the planner has swapped them, so this fires only where it has not. */
export const largeBuildSide: Rule = {
  id: 'large-build-side',
  looksFor: 'The larger table on a join’s build side',
  check(step, context) {
    const { join } = step;
    if (!join?.algorithm?.includes('Hash') || !join.condition || join.strictness === 'ASOF') return undefined;
    const [probe, build] = [inputSize(step, 0, context), inputSize(step, 1, context)];
    if (!probe || !build || build.isUpperBound) return undefined;
    // A run counts the left side after the join's own runtime filter, which a swap would take away.
    const probeRows = Math.max(probe.rows, probe.unfilteredRows ?? 0);
    if (build.rows < LARGE_ROWS || build.rows < probeRows * LOPSIDED_RATIO) return undefined;
    return {
      severity: 'high',
      title: 'The join holds its larger side in memory',
      evidence: [
        ...codeEvidence('Build side', build.table),
        rowsEvidence('Build rows', build.rows, build.basis),
        ...codeEvidence('Probe side', probe.table),
        rowsEvidence('Probe rows', probe.rows, probe.basis),
      ],
      remedy:
        join.strictness === 'ALL'
          ? 'A hash join loads its whole right side first. Write the smaller side on the right, exchanging LEFT and RIGHT in an outer join, or check that `query_plan_join_swap_table` is `auto`.'
          : 'A hash join loads its whole right side first, and exchanging the sides of this kind of join can change its result. Narrow the right side to the keys that the left has, with `IN`.',
    };
  },
};
