import { columnsIn, listItems } from '../conditions';
import { filterSeverity } from '../filter-severity';
import type { Rule } from '../rule';
import { codeEvidence, filterEvidence, leadingKeyColumns, poorlyPrunedScan, readEvidence } from '../scan';

/** After a first column with few values, a later one prunes well. Keeping this share of the granules, it has not. */
const WEAK_PRUNING_SHARE = 0.5;

export const lateKeyColumn: Rule = {
  id: 'late-key-column',
  looksFor: 'A filter that skips the start of the primary key',
  needs: 'table-facts',
  replaces: ['unindexed-filter'],
  check(step, context) {
    const scan = poorlyPrunedScan(step, context, WEAK_PRUNING_SHARE);
    if (!scan?.facts) return undefined;
    const leading = leadingKeyColumns(scan.facts);
    if (scan.conditions.some(({ columns }) => columns.some((name) => leading.includes(name)))) return undefined;
    const later = columnsIn(scan.facts.primaryKey);
    const conditions = scan.conditions.filter(({ test }) => test?.column && later.includes(test.column));
    if (conditions.length === 0) return undefined;
    const tests = conditions.flatMap(({ test }) => test ?? []);
    return {
      severity: filterSeverity(scan, tests) === 'low' ? 'low' : 'medium',
      title: 'The filter skips the start of the primary key',
      evidence: [
        ...filterEvidence(conditions),
        ...codeEvidence('Primary key', scan.facts.primaryKey),
        ...readEvidence(scan),
      ],
      remedy: `Rows are in order of \`${conditions[0]!.test!.subject}\` only within each \`${listItems(scan.facts.primaryKey)[0]}\`. Filter on that too, or on the partition key, or add a projection sorted for this filter.`,
      indexMayHelp: true,
    };
  },
};
