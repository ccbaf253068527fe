import { formatCount } from '@/lib/format';
import { readableExpression } from '../../expression';
import type { Rule } from '../rule';
import { codeEvidence, LARGE_ROWS, readEvidence, scanBehind } from '../scan';

export const sortUnderLimit: Rule = {
  id: 'sort-under-limit',
  looksFor: 'A full sort under a LIMIT',
  check({ type, sort, limit, children }, context) {
    if (type !== 'Sorting' || !sort || sort.presorted.length > 0 || !limit) return undefined;
    const scan = scanBehind(children[0], context);
    if (!scan || scan.rows < LARGE_ROWS || (scan.read.readType ?? 'Default') !== 'Default') return undefined;
    // Behind a filter, the sort may get only a few rows.
    if (scan.conditions.length > 0 && (scan.keptRows ?? 0) < LARGE_ROWS) return undefined;
    const order = sort.keys.map((key) => readableExpression(key.expression) + (key.descending ? ' DESC' : ''));
    // With this filter, the engine drops rows that cannot reach the top as it reads them.
    const dropsEarly = /topKFilter/.test(scan.read.prewhere ?? '');
    const isRandom = /^rand\w*\(/.test(order[0] ?? '');
    return {
      severity: dropsEarly ? 'low' : 'medium',
      title: `Every row is compared to keep the top ${formatCount(limit)}`,
      evidence: [
        ...codeEvidence('Order', order.join(', ')),
        ...codeEvidence('Sorting key', scan.facts?.sortingKey),
        ...readEvidence(scan),
      ],
      remedy: isRandom
        ? 'A random order draws a number for every row. To take a sample for less, narrow the read with a filter on the sorting key, or use `SAMPLE` if the table has a sampling key.'
        : 'The table is not stored in this order, so the LIMIT cannot end the read early. Order by the start of the sorting key if that serves, or narrow the read with a filter on it.',
    };
  },
};
