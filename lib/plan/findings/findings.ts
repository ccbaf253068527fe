import type { Plan } from '../model';
import { listSteps } from '../steps';
import type { FactsByTable } from '../table-facts';
import { SEVERITIES, type Finding } from './finding';
import type { Rule } from './rule';
import { costlyFinal } from './rules/costly-final';
import { crossJoin } from './rules/cross-join';
import { deepOffset } from './rules/deep-offset';
import { hiddenKey } from './rules/hidden-key';
import { idleIndex } from './rules/idle-index';
import { largeBuildSide } from './rules/large-build-side';
import { lateKeyColumn } from './rules/late-key-column';
import { manyParts } from './rules/many-parts';
import { multiplyingJoin } from './rules/multiplying-join';
import { orAcrossKey } from './rules/or-across-key';
import { singleStream } from './rules/single-stream';
import { sortUnderLimit } from './rules/sort-under-limit';
import { substringSearch } from './rules/substring-search';
import { unindexedFilter } from './rules/unindexed-filter';
import { unusedProjection } from './rules/unused-projection';
import { wideRead } from './rules/wide-read';
import { contextOf } from './scan';

export const RULES: Rule[] = [
  unindexedFilter,
  hiddenKey,
  lateKeyColumn,
  orAcrossKey,
  substringSearch,
  idleIndex,
  unusedProjection,
  wideRead,
  costlyFinal,
  manyParts,
  largeBuildSide,
  crossJoin,
  multiplyingJoin,
  sortUnderLimit,
  deepOffset,
  singleStream,
];

/** Every rule's findings on every step, the most severe first. */
export function findIssues(plan: Plan, facts: FactsByTable = new Map()): Finding[] {
  const context = contextOf(plan, facts);
  const findings = listSteps(plan.root).flatMap((step) => {
    const fired = RULES.flatMap((rule) => {
      const finding = rule.check(step, context);
      return finding ? [{ rule, finding }] : [];
    });
    const replaced = fired.flatMap(({ rule }) => rule.replaces ?? []);
    return fired
      .filter(({ rule }) => !replaced.includes(rule.id))
      .map(({ rule, finding }) => ({ ...finding, rule: rule.id, stepId: step.id }));
  });
  return findings.toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
}
