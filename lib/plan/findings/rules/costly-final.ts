import { formatCount } from '@/lib/format';
import type { Rule } from '../rule';
import { codeEvidence, LARGE_ROWS, readEvidence, scanOf } from '../scan';

export const costlyFinal: Rule = {
  id: 'costly-final',
  looksFor: 'A costly FINAL',
  check(step, context) {
    const scan = step.read?.final ? scanOf(step, context) : undefined;
    const parts = scan?.read.parts ?? 0;
    if (!scan || scan.rows < LARGE_ROWS || parts < 2) return undefined;
    const layout = scan.facts?.layout;
    if (layout && layout.parts === layout.partitions) return undefined;
    const byPartition = scan.facts?.partitionKey
      ? ' If all versions of a row share a partition, set `do_not_merge_across_partitions_select_final = 1`.'
      : '';
    return {
      severity: 'medium',
      title: `FINAL merges ${formatCount(parts)} parts on every run`,
      evidence: [...codeEvidence('Sorting key', scan.facts?.sortingKey), ...readEvidence(scan)],
      remedy: `Filter on the sorting key, which narrows the read before the merge; other filters wait until after it. The cost also falls as parts are merged.${byPartition}`,
    };
  },
};
