import { useMemo } from 'react';
import type { ExplainTarget } from '@/lib/plan/explain';
import type { Finding } from '@/lib/plan/findings/finding';
import { findIssues } from '@/lib/plan/findings/findings';
import type { Plan } from '@/lib/plan/model';
import { useTableFacts } from './use-table-facts';

/** Empty until the tables' facts are in, so that no finding is shown and then taken back. */
export function useFindings(plan: Plan, target?: ExplainTarget): Finding[] {
  const facts = useTableFacts(plan, target);
  return useMemo(() => (facts ? findIssues(plan, facts) : []), [plan, facts]);
}
