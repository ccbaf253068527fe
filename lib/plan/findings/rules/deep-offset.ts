import { formatCount } from '@/lib/format';
import type { Rule } from '../rule';
import { LARGE_ROWS, scanBehind } from '../scan';

const DEEP_OFFSET_ROWS = 100_000;

export const deepOffset: Rule = {
  id: 'deep-offset',
  looksFor: 'A deep OFFSET',
  check({ offset, limit, children: [input] }, context) {
    if (!offset || offset < DEEP_OFFSET_ROWS || !limit || limit >= offset || input?.type !== 'Sorting')
      return undefined;
    if ((scanBehind(input.children[0], context)?.rows ?? 0) < LARGE_ROWS) return undefined;
    return {
      severity: 'medium',
      title: 'OFFSET reads rows only to drop them',
      evidence: [
        { label: 'Rows dropped', value: formatCount(offset) },
        { label: 'Rows returned', value: formatCount(limit) },
      ],
      remedy:
        'Each page costs more than the one before. Order by a unique key, remember its value in the last row of a page, and start the next page with a filter past that value.',
    };
  },
};
