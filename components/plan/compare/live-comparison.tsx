import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import type { ExplainTarget } from '@/lib/plan/explain';
import type { Plan } from '@/lib/plan/model';
import { PlanGraph } from '../graph/plan-graph';
import { compareWith, type Pin } from './pin';

export function LiveComparison({ pin, plan }: { pin: Pin; target: ExplainTarget; plan: Plan }): ReactNode {
  return (
    <>
      <Button size="sm" onClick={() => compareWith(undefined)}>
        Close comparison
      </Button>
      <div style={{ display: 'flex', flex: 1, minHeight: 0 }}>
        <PlanGraph plan={pin.plan} />
        <PlanGraph plan={plan} />
      </div>
    </>
  );
}
