import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import type { ExplainTarget } from '@/lib/plan/explain';
import type { Finding } from '@/lib/plan/findings/finding';
import type { Plan } from '@/lib/plan/model';

interface FindingsPanelProps {
  findings: Finding[];
  plan: Plan;
  target?: ExplainTarget;
  selectedStepId?: number;
  onSelectStep(id: number): void;
}

export function FindingsPanel({ findings, onSelectStep }: FindingsPanelProps): ReactNode {
  return findings.map(({ rule, stepId, title }) => (
    <Button key={`${rule} ${stepId}`} onClick={() => onSelectStep(stepId)}>
      {title}
    </Button>
  ));
}
