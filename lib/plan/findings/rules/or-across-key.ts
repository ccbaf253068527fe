import type { Condition } from '../conditions';
import type { Rule } from '../rule';
import { codeEvidence, filterEvidence, leadingKeyColumns, poorlyPrunedScan, readEvidence } from '../scan';

export const orAcrossKey: Rule = {
  id: 'or-across-key',
  looksFor: 'An OR that cancels the primary key',
  needs: 'table-facts',
  replaces: ['unindexed-filter'],
  check(step, context) {
    const scan = poorlyPrunedScan(step, context);
    if (!scan?.facts) return undefined;
    const leading = leadingKeyColumns(scan.facts);
    const usesKey = ({ columns }: Condition) => columns.some((name) => leading.includes(name));
    const mixed = scan.conditions.find(({ branches }) => branches?.some(usesKey) && !branches.every(usesKey));
    const stray = mixed?.branches?.find((branch) => !usesKey(branch));
    if (!mixed || !stray) return undefined;
    return {
      severity: 'high',
      title: 'An OR cancels the primary key',
      evidence: [
        ...filterEvidence([mixed]),
        ...codeEvidence('Primary key', scan.facts.primaryKey),
        ...readEvidence(scan),
      ],
      remedy: `Any granule could match \`${stray.sql}\`, so none is skipped. Give that branch a key condition or a skip index of its own.`,
      indexMayHelp: true,
    };
  },
};
