import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { useWorkspace } from './workspace';

export function StorageNotice(): ReactNode {
  const problem = useWorkspace((state) => state.storageProblem);
  const [dismissed, setDismissed] = useState<string>();
  // A problem that ends and comes back is news again.
  if (!problem && dismissed) setDismissed(undefined);
  if (!problem || problem === dismissed) return null;
  return (
    <Notice
      tone="warning"
      actions={
        <Button size="sm" variant="ghost" onClick={() => setDismissed(problem)}>
          Dismiss
        </Button>
      }
    >
      {problem}
    </Notice>
  );
}
