import { formatCompact } from '@/lib/format';
import { readableJoinCondition } from '../../expression';
import { measuredValue } from '../../figures';
import type { Rule } from '../rule';
import { codeEvidence, LARGE_ROWS, rowsEvidence } from '../scan';

/** A join on a key that is unique on one side yields at most the rows of both sides together. */
const GROWTH_RATIO = 3;

export const multiplyingJoin: Rule = {
  id: 'multiplying-join',
  looksFor: 'A join that multiplies rows',
  needs: 'run',
  check({ join, figures }) {
    const [rowsIn, rowsOut] = [measuredValue(figures?.rowsIn), measuredValue(figures?.rowsOut)];
    if (!join?.condition || !rowsIn || !rowsOut) return undefined;
    if (rowsOut < LARGE_ROWS || rowsOut < rowsIn * GROWTH_RATIO) return undefined;
    return {
      severity: 'high',
      title: 'The join multiplies rows',
      evidence: [
        ...codeEvidence('On', readableJoinCondition(join.condition)),
        rowsEvidence('Rows in', rowsIn, 'measured'),
        rowsEvidence('Rows out', rowsOut, 'measured'),
        { label: 'Growth', value: `${formatCompact(rowsOut / rowsIn)}×`, basis: 'measured' },
      ],
      remedy:
        'The key repeats on both sides, so sums after the join count rows many times. Check for a missing key column, or group one side by the key first. If one match is enough, use `LEFT ANY JOIN`.',
    };
  },
};
