import type { ReactNode } from 'react';
import type { ExplainTarget } from '@/lib/plan/explain';
import type { Step } from '@/lib/plan/model';

/** Shows nothing for a step that reads no MergeTree table. */
export function TryIndex(_props: { step: Step; target: ExplainTarget }): ReactNode {
  return null;
}
