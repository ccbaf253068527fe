import type { Engine } from '@/lib/engine/engine';

/** One request of the user's to see a statement's plan. Results are cached by this object's identity. */
export interface ExplainTarget {
  engine: Engine;
  sql: string;
  sessionId: string;
  params?: Record<string, string>;
  settings?: Record<string, string>;
}
