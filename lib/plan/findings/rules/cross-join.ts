import { inputSize } from '../join-inputs';
import type { Rule } from '../rule';
import { rowsEvidence } from '../scan';

const MANY_PAIRS = 100_000_000;
/** Pairing with a handful of rows, such as a total or a list of thresholds, is meant. */
const FEW_ROWS = 100;

export const crossJoin: Rule = {
  id: 'cross-join',
  looksFor: 'A join without a key',
  check(step, context) {
    if (step.join?.kind !== 'CROSS' && step.join?.kind !== 'COMMA') return undefined;
    const [left, right] = [inputSize(step, 0, context), inputSize(step, 1, context)];
    if (!left || !right || left.isUpperBound || right.isUpperBound) return undefined;
    // Without the table's facts, one granule could be one row or thousands.
    const isGuess = ({ basis, table }: typeof left) => basis === 'estimated' && !context.facts.has(table ?? '');
    const pairs = left.rows * right.rows;
    if (isGuess(left) || isGuess(right) || pairs < MANY_PAIRS || Math.min(left.rows, right.rows) <= FEW_ROWS) {
      return undefined;
    }
    return {
      severity: 'high',
      title: 'The join pairs every row with every other',
      evidence: [
        rowsEvidence('Left rows', left.rows, left.basis),
        rowsEvidence('Right rows', right.rows, right.basis),
        rowsEvidence('Pairs', pairs, left.basis === right.basis ? left.basis : 'estimated'),
      ],
      remedy:
        'No equality links the two sides, so any other condition is tested on every pair. Add one, if only on a bucket such as the day.',
    };
  },
};
