import type { Rule } from '../rule';
import { filterEvidence, limitAfter, poorlyPrunedScan, readEvidence } from '../scan';

export const substringSearch: Rule = {
  id: 'substring-search',
  looksFor: 'A text search without an index',
  replaces: ['unindexed-filter'],
  check(step, context) {
    const scan = poorlyPrunedScan(step, context);
    if (!scan || scan.read.pruning.some(({ kind }) => kind === 'skip')) return undefined;
    if (!scan.conditions.every(({ test }) => test?.kind === 'substring' || test?.kind === 'token')) return undefined;
    // Only a run can tell whether the text is too rare to fill a LIMIT early.
    if (scan.keptRows === undefined && limitAfter(scan, context)) return undefined;
    return {
      severity: 'medium',
      title: 'A text search reads every row',
      evidence: [...filterEvidence(scan.conditions), ...readEvidence(scan)],
      remedy:
        'No sort order helps to find text in the middle of a string. For rare text, an n-gram index serves substrings and a token index serves whole words.',
      indexMayHelp: true,
    };
  },
};
