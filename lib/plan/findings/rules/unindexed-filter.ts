import { filterSeverity, hasRareMatches } from '../filter-severity';
import type { Rule } from '../rule';
import { codeEvidence, filterEvidence, indexedColumns, limitAfter, poorlyPrunedScan, readEvidence } from '../scan';

export const unindexedFilter: Rule = {
  id: 'unindexed-filter',
  looksFor: 'A filter that the primary key cannot use',
  check(step, context) {
    const scan = poorlyPrunedScan(step, context);
    if (!scan) return undefined;
    const indexed = indexedColumns(scan);
    const unserved = scan.conditions.filter(({ columns }) => columns.some((column) => !indexed.includes(column)));
    const tests = unserved.flatMap((condition) => condition.branches ?? condition).flatMap(({ test }) => test ?? []);
    if (tests.length === 0) return undefined;
    const severity = filterSeverity(scan, tests);
    // A filter that many rows pass soon fills a LIMIT, which ends the read.
    if (severity !== 'high' && scan.keptRows === undefined && limitAfter(scan, context)) return undefined;
    const mayBeEverywhere = scan.keptRows !== undefined && !hasRareMatches(scan);
    return {
      severity,
      title: 'The primary key cannot use this filter',
      evidence: [
        ...filterEvidence(unserved),
        ...codeEvidence('Primary key', scan.facts?.primaryKey),
        ...readEvidence(scan),
      ],
      remedy: mayBeEverywhere
        ? 'There are enough matches to lie in every granule, and then no skip index helps. Add a condition on the start of the primary key if you know one, or a projection sorted for this filter.'
        : 'Add a condition on the start of the primary key if you know one. Otherwise a skip index helps when the matching rows lie in few granules.',
      indexMayHelp: true,
    };
  },
};
