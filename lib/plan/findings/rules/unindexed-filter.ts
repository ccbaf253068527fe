import type { Test } from '../conditions';
import type { Severity } from '../finding';
import { hasFewValues } from '../index-candidates';
import type { Rule } from '../rule';
import {
  codeEvidence,
  filterEvidence,
  indexedColumns,
  limitAfter,
  poorlyPrunedScan,
  readEvidence,
  type Scan,
} from '../scan';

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
    const severity = severityOf(scan, tests);
    // A filter that many rows pass soon fills a LIMIT, which ends the read.
    if (severity !== 'high' && limitAfter(scan, context) !== undefined) return undefined;
    return {
      severity,
      title: 'The primary key cannot use this filter',
      evidence: [
        ...filterEvidence(unserved),
        ...codeEvidence('Primary key', scan.facts?.primaryKey),
        ...readEvidence(scan),
      ],
      remedy:
        'Add a condition on the start of the primary key if you know one. Otherwise a skip index helps when the matching rows lie in few granules.',
      indexMayHelp: true,
    };
  },
};

/** Until a run has counted the matches, the kind of test is the only hint that they are few. */
function severityOf({ keptRows, facts }: Scan, tests: Test[]): Severity {
  const typeOf = (test: Test) => facts?.columns.find(({ name }) => name === test.column)?.type ?? '';
  const narrow = tests.filter((test) => !hasFewValues(typeOf(test)));
  if (keptRows !== undefined || narrow.some(({ kind }) => kind === 'equals')) return 'high';
  return narrow.length > 0 ? 'medium' : 'low';
}
