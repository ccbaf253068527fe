import type { Test } from './conditions';
import type { Severity } from './finding';
import { hasFewValues } from './index-candidates';
import type { Scan } from './scan';

/** A column's default stands for "none", which is often its commonest value. */
const DEFAULT_VALUES = new Set(['0', "''"]);
/** How a plan's `IN` reads. The set may hold one value or millions. */
const UNLISTED_SET = '(…)';

/** With fewer matches than granules, some granules have none, however the matches are spread. */
export function hasRareMatches({ keptRows, granules }: Scan): boolean {
  return keptRows !== undefined && keptRows < granules;
}

/** How sure it is that pruning could spare granules. Until a run has counted the matches, the tests are the only hint. */
export function filterSeverity(scan: Scan, tests: Test[]): Severity {
  if (hasRareMatches(scan)) return 'high';
  const typeOf = (test: Test) => scan.facts?.columns.find(({ name }) => name === test.column)?.type ?? '';
  const narrow = tests.filter((test) => !hasFewValues(typeOf(test)) && !DEFAULT_VALUES.has(test.value));
  const isLookup = narrow.some(({ kind, value }) => kind === 'equals' && value !== UNLISTED_SET);
  if (isLookup && scan.keptRows === undefined) return 'high';
  return narrow.length > 0 ? 'medium' : 'low';
}
