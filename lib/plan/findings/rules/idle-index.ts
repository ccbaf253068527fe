import { formatCount } from '@/lib/format';
import type { Rule } from '../rule';
import { codeEvidence, filterEvidence, keepsManyRows, LARGE_ROWS, scanOf, UNPRUNED_SHARE } from '../scan';

export const idleIndex: Rule = {
  id: 'idle-index',
  looksFor: 'A skip index that prunes nothing',
  replaces: ['unindexed-filter'],
  check(step, context) {
    const scan = scanOf(step, context);
    if (!scan || scan.rows < LARGE_ROWS || keepsManyRows(scan, context)) return undefined;
    // The funnel's "<Combined skip indexes>" is no index of the table's.
    const stage = scan.read.pruning.find(
      ({ kind, name, granules }) =>
        kind === 'skip' && !name?.startsWith('<') && granules && granules.after >= granules.before * UNPRUNED_SHARE,
    );
    if (!stage?.granules || scan.granules < stage.granules.before * UNPRUNED_SHARE) return undefined;
    const { before, after } = stage.granules;
    const index = scan.facts?.indexes.find(({ name }) => name === stage.name);
    return {
      severity: scan.keptRows === undefined ? 'low' : 'medium',
      title: `The index ${stage.name} prunes ${after === before ? 'nothing' : 'almost nothing'}`,
      evidence: [
        ...filterEvidence(scan.conditions),
        ...codeEvidence('Index', [index?.expression, stage.description].filter(Boolean).join(' TYPE ')),
        { label: 'Granules kept', value: `${formatCount(after)} of ${formatCount(before)}` },
      ],
      remedy:
        'Nearly every granule may hold a match. If few rows do, either this type of index does not suit how the values are spread, or older parts still lack it and need `MATERIALIZE INDEX`.',
      indexMayHelp: true,
    };
  },
};
