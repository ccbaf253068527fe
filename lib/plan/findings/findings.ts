import type { Plan } from '../model';
import { listSteps, overallPruning } from '../steps';
import type { Finding } from './finding';

export function findIssues(plan: Plan): Finding[] {
  return listSteps(plan.root).flatMap((step): Finding[] => {
    const granules = step.read && overallPruning(step.read, 'granules');
    if (!step.read?.prewhere || !granules || granules.after < 100 || granules.after < granules.before) return [];
    return [
      {
        rule: 'unindexed-filter',
        stepId: step.id,
        severity: 'high',
        title: 'No index serves this filter',
        evidence: [{ label: 'Granules read', value: `${granules.after} of ${granules.before}` }],
        remedy: 'Filter on the primary key as well, or add a skip index.',
        indexMayHelp: true,
      },
    ];
  });
}
