import { useMemo } from 'react';
import type { ExplainTarget } from '@/lib/plan/explain';
import type { Finding } from '@/lib/plan/findings/finding';
import { findIssues } from '@/lib/plan/findings/findings';
import type { Plan } from '@/lib/plan/model';

export function useFindings(plan: Plan, _target?: ExplainTarget): Finding[] {
  return useMemo(() => findIssues(plan), [plan]);
}
