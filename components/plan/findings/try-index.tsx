import { FlaskConical } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import type { ExplainTarget } from '@/lib/plan/explain';
import { contextOf, scanOf } from '@/lib/plan/findings/scan';
import type { Plan, Step } from '@/lib/plan/model';
import { IndexTrial } from './index-trial';
import { useTableFacts } from './use-table-facts';

interface TryIndexProps {
  plan: Plan;
  step: Step;
  target: ExplainTarget;
}

/** A button and its dialog. Shows nothing for a step that reads no MergeTree table. */
export function TryIndex({ plan, step, target }: TryIndexProps): ReactNode {
  const [open, setOpen] = useState(false);
  const facts = useTableFacts(plan, target);
  const scan = facts && scanOf(step, contextOf(plan, facts));
  if (!scan?.facts) return null;
  return (
    <>
      <Button size="sm" onClick={() => setOpen(true)}>
        <FlaskConical /> Try an index
      </Button>
      <Dialog
        open={open}
        onOpenChange={setOpen}
        title={`Try an index on ${scan.table}`}
        description="ClickHouse reads the indexed columns and builds each index in memory, to count the granules that it would skip. The table does not change."
        widthPx={760}
      >
        <IndexTrial scan={scan} facts={scan.facts} target={target} onClose={() => setOpen(false)} />
      </Dialog>
    </>
  );
}
