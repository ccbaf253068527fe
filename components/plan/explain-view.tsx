import type { ReactElement } from 'react';
import type { ExplainTarget } from '@/lib/plan/explain';

export interface ExplainViewProps {
  view: 'plan' | 'pipeline';
  /** A new object each time the user asks for a plan, and the same object otherwise. */
  target?: ExplainTarget;
  /** The editor's current statement differs from `target.sql`. */
  stale: boolean;
  /** Asks for the plan of the editor's current statement. */
  onRequest: () => void;
}

export function ExplainView({ onRequest }: ExplainViewProps): ReactElement {
  return <button onClick={() => onRequest()}>Show plan</button>;
}
